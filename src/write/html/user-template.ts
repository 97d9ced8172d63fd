import type Handlebars from 'handlebars';
import { type Place, Refusal } from '../../base/diagnostics.ts';
import type { SourceFile } from '../../base/source-file.ts';
import { withOneFinalNewline } from '../../base/text.ts';
import { COMPILE_OPTIONS, type Template } from './theme.ts';

/** Handlebars counts lines from 1 and columns from 0. */
interface Fault {
  readonly message: string;
  readonly lineNumber?: number;
  readonly column?: number;
}

/** Its parser's errors carry no position, but its lexer stays where it failed. */
interface WithLexer {
  readonly Parser?: { lexer: { yylloc: { first_line: number; first_column: number } } };
}

/** Any fault, now or when the template runs, is a `Refusal` with a place in the user's file. */
export function compileUserTemplate(source: SourceFile, handlebars: typeof Handlebars): Template {
  try {
    // `compile` would put its errors off until the first page.
    handlebars.precompile(source.text, COMPILE_OPTIONS);
  } catch (thrown) {
    throw syntaxError(source, thrown as Fault, handlebars as WithLexer);
  }
  const template = handlebars.compile(withSettledEnd(source.text), COMPILE_OPTIONS);
  return (data, options) => {
    try {
      return template(data, options);
    } catch (thrown) {
      throw thrown instanceof Refusal ? thrown : runError(source, thrown);
    }
  };
}

/** A template of one line may be a word or a URL within another's line, so it brings no line break. */
function withSettledEnd(template: string): string {
  const trimmed = template.trimEnd();
  return trimmed.includes('\n') ? withOneFinalNewline(trimmed) : trimmed;
}

function syntaxError(
  source: SourceFile,
  { message, lineNumber, column }: Fault,
  { Parser }: WithLexer,
): Refusal {
  const stop = Parser?.lexer.yylloc;
  const offset =
    source.offsetOfLine(lineNumber ?? stop?.first_line ?? 1) + (column ?? stop?.first_column ?? 0);
  return new Refusal('template-syntax', source.at(Math.min(offset, source.text.length)), explain(message));
}

function explain(message: string): string {
  const helper = /unknown helper (\S+)/.exec(message)?.[1];
  if (helper) return `there is no helper "${helper}"; use links, or one that is built into Handlebars`;
  const [, opened, closed] = /^(.+) doesn't match (\S+)/.exec(message) ?? [];
  if (opened) return `{{#${opened}}} is closed by {{/${closed}}}; make the two names agree`;
  if (message.endsWith("got 'EOF'")) return 'the template ends inside a block or a {{ }}; close it';
  return 'this is not valid Handlebars; check that each {{ has its }}';
}

function runError(source: SourceFile, thrown: unknown): Refusal {
  const refuse = (at: Place, message: string): Refusal => new Refusal('template-failed', at, message);
  if (thrown instanceof RangeError)
    return refuse(source.path, 'this template includes itself without end; remove the partial that does');
  const cause = thrown instanceof Error ? thrown.message : String(thrown);
  const partial = /^The partial (.+) could not be found/.exec(cause)?.[1];
  if (partial === undefined) return refuse(source.path, `Handlebars says "${cause}"; correct the template`);
  const use = [...source.text.matchAll(/\{\{[~#]*>\s*([^\s}~]+)/g)].find((match) => match[1] === partial);
  return refuse(
    use ? source.at(use.index) : source.path,
    `there is no partial "${partial}"; add ${partial}.hbs beside this file, or correct the name`,
  );
}
