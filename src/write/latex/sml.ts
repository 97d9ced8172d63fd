import type { Location } from '../../base/source-file.ts';
import type { Binder } from '../../document/modules.ts';
import type { Name } from '../../syntax/sml/ast.ts';
import { type Line, lineWidth, type Token } from '../../syntax/sml/token.ts';
import { anchor, definitionId, linkTo, tagId } from './anchors.ts';
import { type CodeLine, inTokenFont } from './code.ts';
import { asCode, type Context } from './context.ts';
import { escapeText } from './escape.ts';
import type { PageFormat } from './filter-index.ts';
import { identifierOf, indexIdentifier } from './index-entries.ts';
import { markUnresolved, renderName } from './names.ts';
import { macro } from './tex.ts';

/** What one appearance of a spec does for the names that it defines. */
export interface Appearance {
  /** How the index marks this page. */
  readonly format: PageFormat;
  /** Names that link on to their descriptions. References to the others lead here. */
  readonly describedLater?: ReadonlySet<Name>;
}

const LINE_COLUMNS = 78;
const INDENT_COLUMNS = 3;
const FEWEST_COLUMNS = 40;

/** How many characters of code fit a line of mldoc-book.cls. On a narrower page, TeX shrinks them. */
export function columnsFor({ indents }: Context): number {
  return Math.max(LINE_COLUMNS - INDENT_COLUMNS * indents, FEWEST_COLUMNS);
}

/** Sets what the SML printer gives. `at` is the place of the whole, for tokens that have none. */
export function toCodeLines(
  lines: readonly Line[],
  appearance: Appearance,
  at: Location,
  outer: Context,
): CodeLine[] {
  const context = asCode(outer);
  return lines.map((line) => {
    const [first] = line;
    const indent = first?.kind === 'space' ? first.text.length : 0;
    let tex = '';
    let plain = '';
    for (const token of line.slice(indent > 0 ? 1 : 0)) {
      if (token.kind === 'space' || token.kind === 'punctuation') {
        plain += token.text;
      } else {
        tex += escapeText(plain, at, context) + renderToken(token, appearance, at, context);
        plain = '';
      }
    }
    // A name that is longer than the line wraps, rather than shrink the whole listing.
    const width = Math.min(lineWidth(line), columnsFor(context));
    return { indent, width, tex: tex + escapeText(plain, at, context) };
  });
}

function renderToken(
  { kind, text, name }: Token,
  appearance: Appearance,
  at: Location,
  context: Context,
): string {
  if (!name) return inTokenFont(kind, escapeText(text, at, context));
  const tex = renderName(text, name.at, context);
  if (kind === 'binder') return renderBinder(name, tex, appearance, context);
  const target = context.links.targets.get(name);
  return target ? linkTo(target, tex, context) : markUnresolved(tex, name.at, context);
}

function renderBinder(
  name: Binder,
  tex: string,
  { format, describedLater }: Appearance,
  context: Context,
): string {
  const [definition] = context.links.definitions.get(name) ?? [];
  if (!definition) return tex;
  const id = definitionId(definition);
  const bold = macro('mldBinder', tex);
  const ids = [id, ...(name.bookmarks ?? []).map((bookmark) => tagId(context.file, bookmark))];
  const shown = describedLater?.has(name)
    ? macro('mldQuietLink', id, bold)
    : ids.map((each) => anchor(each, context)).join('') + bold;
  return shown + indexIdentifier(identifierOf(definition), name.at, context, format);
}
