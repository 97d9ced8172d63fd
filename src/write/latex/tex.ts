// TeX's syntax. The arguments are TeX already.

/** The first line of each file that we write, by which we tell it from one of the user's. */
export const GENERATED_MARK =
  '% Written by ml-doc-tools, which replaces any file that begins with this line.';

/** In the output folder: images, bibliographies, styles, and sources that TeX cannot read under their own names. */
export const OUR_FOLDER = 'mldoc-files';

const LINE_LENGTH = 110;
/** Far below the size of TeX's input buffer. */
const LONGEST_LINE = 2000;

export function macro(name: string, ...args: readonly (string | number)[]): string {
  return `\\${name}${args.map((argument) => `{${argument}}`).join('')}`;
}

export function environment(name: string, body: string, ...args: readonly (string | number)[]): string {
  return lines([macro('begin', name, ...args), body, macro('end', name)]);
}

export function lines(parts: readonly string[]): string {
  return parts.filter((part) => part !== '').join('\n');
}

export function texFile(body: string): string {
  return `${GENERATED_MARK}\n${body.replace(/[^\n]+/g, wrap)}\n`;
}

/** Breaks at spaces, which changes nothing for TeX; and with `%` where there are none. */
function wrap(line: string): string {
  if (line.length <= LINE_LENGTH) return line;
  let wrapped = '';
  let length = 0;
  for (const [token] of line.matchAll(/\\[A-Za-z]+ *|\\. ?| +|[^\\ ]{1,100}/g)) {
    if (token.startsWith(' ') && length >= LINE_LENGTH) {
      wrapped += '\n';
      length = 0;
    } else if (length >= LONGEST_LINE) {
      wrapped += `%\n${token}`;
      length = token.length;
    } else {
      wrapped += token;
      length += token.length;
    }
  }
  return wrapped.replace(/\n$/, '');
}
