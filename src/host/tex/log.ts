// Reads what pdflatex (with -file-line-error) and BibTeX write in their logs.

export interface TexError {
  /** As TeX names it. */
  readonly file?: string;
  readonly line?: number;
  readonly message: string;
  /** The input that TeX had reached. */
  readonly context?: string;
}

const LONGEST_EXCERPT = 200;

/** `file:line: `. The file may begin with a drive, as in `C:/`. */
const PLACE = /((?:[A-Za-z]:)?[^\s:][^\n:]*):(\d+):/.source;
const ERROR = new RegExp(`^(?:!(?!pdfTeX)|!pdfTeX error:|${PLACE}) (.+)$`, 'm');

export function firstError(log: string): TexError | undefined {
  const found = ERROR.exec(log);
  if (!found) return undefined;
  // An error that TeX would have asked about has its place on the "Emergency stop" after it.
  const rest = log.slice(found.index);
  const [, file, line] = (found[1] ? found : new RegExp(`^${PLACE} `, 'm').exec(rest)) ?? [];
  return {
    file,
    line: line === undefined ? undefined : Number(line),
    message: (found[3] ?? '')
      .replace(/^LaTeX Error: |\.$/g, '')
      .trim()
      .slice(0, LONGEST_EXCERPT),
    context: /^l\.\d+ (.+)$/m.exec(rest)?.[1]?.trim().slice(-LONGEST_EXCERPT),
  };
}

/** The file that a "not found" error is about, if a TeX distribution should have had it. */
export function missingPackage({ message }: TexError): string | undefined {
  return /^File `([^']+\.(?:sty|cls))' not found/.exec(message)?.[1];
}

/** In points. What sticks out by less is still in the margin. */
const MARGIN = 72;
const OVERFULL = /^Overfull \\[hv]box \(([\d.]+)pt/;
const TALL_FLOAT = /^LaTeX Warning: Float too large for page by ([\d.]+)pt/;

/** The pages that something runs off, counted as a PDF viewer does. TeX complains before it writes the page. */
export function cutOffPages(log: string): number[] {
  const pages = new Set<number>();
  let written = 0;
  let isQuoting = false;
  for (const line of log.split(/\r?\n/)) {
    if (Number((OVERFULL.exec(line) ?? TALL_FLOAT.exec(line))?.[1]) > MARGIN) pages.add(written + 1);
    // A complaint about a line quotes it, up to a blank line, and its text may look like a page's `[12]`.
    isQuoting = /^(?:Over|Under)full \\hbox/.test(line) || (isQuoting && line !== '');
    if (!isQuoting) written += line.match(/(?<![^\s)\]])\[\d+(?=[\]{]| <|\s*$)/g)?.length ?? 0;
  }
  return [...pages];
}

export function asksForRerun(log: string): boolean {
  return /Rerun (?:to get|LaTeX)/.test(log);
}

/** Only the `\ref` and `\cite` of a root file can be these. */
export function undefinedReferences(log: string): string[] {
  const warnings = log.matchAll(/^LaTeX Warning: (?:Reference|Citation) `(.*)' on page \S+ undefined/gm);
  return [...new Set(Array.from(warnings, ([, name = '']) => name))];
}

export function missingCitations(bibtexLog: string): string[] {
  return Array.from(
    bibtexLog.matchAll(/^Warning--I didn't find a database entry for "(.*)"$/gm),
    ([, key = '']) => key,
  );
}

/** The databases and the style. */
export function bibtexInputs(bibtexLog: string): string[] {
  return Array.from(
    bibtexLog.matchAll(/^(?:Database file #\d+|The style file): (.+)$/gm),
    ([, name = '']) => name,
  );
}

export function bibtexError(bibtexLog: string): string {
  const found = bibtexLog
    .split(/\r?\n/)
    .find((line) => /---line \d|---while reading |I couldn't open /.test(line));
  return found?.slice(0, LONGEST_EXCERPT) ?? 'it gave no reason';
}

/** The files that TeX read, from the list that `-recorder` writes. */
export function recordedInputs(list: string): string[] {
  return [...new Set(Array.from(list.matchAll(/^INPUT (.+)$/gm), ([, path = '']) => path))];
}
