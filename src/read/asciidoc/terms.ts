import { Diagnostics } from '../../base/diagnostics.ts';
import { type Location, SourceFile } from '../../base/source-file.ts';
import type { Constructor, Spec } from '../../document/modules.ts';
import { plainText } from '../../document/plain-text.ts';
import type { Block, Inline } from '../../document/text.ts';
import { toSmlHeadings } from '../../document/to-sml.ts';
import { walkInlines } from '../../document/walk.ts';
import type { Type } from '../../syntax/sml/ast.ts';
import { canonicalType } from '../../syntax/sml/canonical-type.ts';
import { lexemesOf } from '../../syntax/sml/lexer.ts';
import { linesToText, printSpecs } from '../../syntax/sml/print.ts';
import { commentText, type ListedSpec, readListing } from './listing.ts';

/** The spec that a description repeats over itself. */
export interface Term {
  /** Its kind and name, as in `val map`. */
  readonly key: string;
  readonly text: string;
}

/** The word that begins each kind of spec, and the word in its key. */
const KINDS = new Map(
  Object.entries({
    val: 'val',
    type: 'type',
    eqtype: 'type',
    datatype: 'type',
    exception: 'exception',
    structure: 'structure',
    include: 'include',
    sharing: 'sharing',
  }),
);

/** Nothing, if the text does not begin like a spec. */
export function readTerm(inlines: readonly Inline[]): Term | undefined {
  if (!inlines.some(({ kind }) => kind === 'code' || kind === 'keyword')) return undefined;
  const text = termText(inlines);
  const key = keyOfText(text);
  return key === undefined ? undefined : { key, text };
}

/** Without the bullet or the backquote that a slip can leave. */
export function termText(inlines: readonly Inline[]): string {
  return plainText(inlines).replace(/^[\s*`]+|`$/g, '');
}

/** The SML comments in a term, unless the Interface has them too. */
export function remarksOf({ text }: Term, { remarks }: ListedSpec, at: Location): Block[] {
  const wordsIn = (block: Block): string => (block.kind === 'paragraph' ? plainText(block.content) : '');
  const known = remarks.map(wordsIn);
  const comments = text.includes('(*') ? [...text.matchAll(/\(\*.*?(?:\*\)|$)/gs)] : [];
  return comments
    .flatMap(([comment]) => commentText(comment, at))
    .filter((block) => !known.includes(wordsIn(block)));
}

export function keyOfListed({ spec, text }: ListedSpec): string | undefined {
  if (spec.kind === 'value') return `val ${spec.name.text}`;
  if (spec.kind === 'include') return `include ${spec.signature.name.text}`;
  if (spec.kind === 'exception' || spec.kind === 'structure') return `${spec.kind} ${spec.name.text}`;
  return 'name' in spec ? `type ${spec.name.text}` : keyOfText(text);
}

function keyOfText(text: string): string | undefined {
  const [first, ...rest] = lexemesOf(text);
  const kind = KINDS.get(first?.text ?? '');
  const name = rest.find(
    (lexeme) => lexeme.kind === 'name' || lexeme.kind === 'symbol' || (kind === 'val' && lexeme.text === '='),
  );
  return kind && name && `${kind} ${name.text}`;
}

/** Whether the term is the listed spec, or that with parts left out, as in `datatype t = ...`. */
export function agrees(term: string, { spec, text }: Pick<ListedSpec, 'spec' | 'text'>): boolean {
  if (term === text || spec.kind === 'extension') return true;
  const written = parsed(term);
  if (written && shapeOf(written) === shapeOf(spec)) return true;
  const isWhole = written !== undefined && !(written.kind === 'type' && !written.definition);
  // The first word of a listed spec may be `and`.
  return !isWhole && isAbridged(wordsOf(term).slice(1), wordsOf(text).slice(1));
}

/** For a term such as `Node of t * t`. */
export function agreesWithConstructor(term: string, { name, type }: Constructor): boolean {
  const spec: Spec = { kind: 'exception', name, type };
  return agrees(`exception ${term}`, { spec, text: specText(spec) });
}

export function specText(spec: Spec): string {
  return linesToText(printSpecs(toSmlHeadings([spec]), Infinity)).replace(/\s+/g, ' ');
}

/** Where the first word of the inlines stands. */
export function placeOf(inlines: readonly Inline[], otherwise: Location): Location {
  let at: Location | undefined;
  walkInlines(inlines, {
    inline(inline) {
      if (inline.kind === 'text' || inline.kind === 'keyword') at ??= inline.at;
    },
  });
  return at ?? otherwise;
}

function parsed(term: string): Spec | undefined {
  const faults = new Diagnostics();
  const [only, ...more] = readListing(new SourceFile('', term), faults);
  return faults.all.length === 0 && more.length === 0 ? only?.spec : undefined;
}

/** The same for specs that differ only in layout, the order of fields and the names of type variables. */
function shapeOf(spec: Spec): string {
  const parameters = 'parameters' in spec ? spec.parameters : [];
  const shape = (type: Type | undefined): string => (type ? canonicalType(type, parameters) : '');
  switch (spec.kind) {
    case 'value':
    case 'exception':
      return shape(spec.type);
    case 'type':
      return `${spec.equality} ${parameters.length} ${shape(spec.definition)}`;
    case 'datatype':
      return [
        parameters.length,
        ...spec.constructors.map(({ name, type }) => `${name.text} ${shape(type)}`).sort(),
      ].join('|');
    default:
      return specText(spec);
  }
}

function wordsOf(text: string): string[] {
  return lexemesOf(text.replaceAll('…', '...'))
    .map((lexeme) => lexeme.text)
    .filter((word) => !['...', '(', ')', '`'].includes(word));
}

function isAbridged(short: readonly string[], full: readonly string[]): boolean {
  let matched = 0;
  for (const word of full) if (word === short[matched]) matched++;
  return matched === short.length;
}
