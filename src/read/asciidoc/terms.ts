import type { Location } from '../../base/source-file.ts';
import { plainText } from '../../document/plain-text.ts';
import type { Block, Inline } from '../../document/text.ts';
import { someInline, walkInlines } from '../../document/walk.ts';
import { lexemesOf } from '../../syntax/sml/lexer.ts';
import { trimInlines } from '../typography.ts';
import { paragraph } from './blocks.ts';
import { commentText, type ListedSpec } from './listing.ts';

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
  return plainText(splitTerm(inlines).spec)
    .trim()
    .replace(/^[\s*`]+|`$/g, '');
}

/** SML that needs more, or that is more. */
const UNFINISHED = /(?:[:=*|,({]|->|\b(?:of|sig|val|(?:eq|data)?type|exception|structure))\s*$/;
const CONTINUATION = /^\s*(?:[:=*|`→…)}]|->|\.\.\.|\(\*|of\b|$)/;

/** A term's footnotes, and any words after its code, are remarks on the spec. */
export function splitTerm(term: readonly Inline[]): { spec: Inline[]; remarks: Block[] } {
  const notes: (readonly Inline[])[] = [];
  const withoutNotes = (inlines: readonly Inline[]): Inline[] =>
    inlines.flatMap((inline): Inline[] => {
      if (inline.kind === 'code' || inline.kind === 'style')
        return [{ ...inline, content: withoutNotes(inline.content) }];
      if (inline.kind !== 'footnote') return [inline];
      notes.push(inline.content);
      return [];
    });
  const spec = withoutNotes(term);
  const isCode = (inline: Inline): boolean =>
    someInline([inline], ({ kind }) => kind === 'code' || kind === 'page-reference');
  let before = '';
  let followsCode = false;
  const start = spec.findIndex((inline) => {
    const text = plainText([inline]);
    // After a constructor alone, words are its arguments.
    const isRemark =
      followsCode &&
      !isCode(inline) &&
      !CONTINUATION.test(text) &&
      /\S\s+\S/.test(before) &&
      !UNFINISHED.test(before);
    if (text.trim() !== '') followsCode = isCode(inline);
    before += text;
    return isRemark;
  });
  const [first, ...rest] = start < 0 ? [] : spec.splice(start);
  if (first)
    notes.unshift(
      trimInlines([
        first.kind === 'text' ? { ...first, text: first.text.replace(/^[\s,;.—–-]+/, '') } : first,
        ...rest,
      ]),
    );
  return { spec, remarks: notes.flatMap(paragraph) };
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
