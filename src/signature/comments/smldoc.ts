import type { Note } from './notes.ts';

/** A comment in the manner of SMLDoc or Javadoc: text, then `@` tags. */
export interface TaggedText {
  readonly body: string;
  readonly tags: readonly { readonly name: string; readonly text: string }[];
}

const TAG =
  /(?<=^|\s)@(params?|returns?|exception|throws|raises?|see|author|contributor|copyright|version|since|deprecated|example|note|todo)(?=\s|$)/;
const BACKQUOTED = /(```[^`]{1,5000}```|`[^`\n]{1,500}`)/;
const CHARACTERS = new Map([
  ['&lt;', '<'],
  ['&gt;', '>'],
  ['&amp;', '&'],
  ['&quot;', '"'],
]);

/** SMLDoc's HTML and `{@link x}`, as the plain conventions that other comments use. */
const CONVERSIONS: readonly (readonly [RegExp, string])[] = [
  [/<\/?pre>(?:\n(?! *\n))?/gi, '\n```\n'],
  [/<(code|tt|var)>\s?([^<]{1,500}?)\s?<\/\1>/gi, '`$2`'],
  [/\{@(?:link|code) ([^{}]{1,500})\}/g, '`$1`'],
  [/<(b|strong)>([^<]{1,500})<\/\1>/gi, '**$2**'],
  [/<a href="(https?:[^"]{1,2000})">([^<]{1,200})<\/a>/gi, '[$2]($1)'],
  [/<(https?:\/\/[^\s<>]{1,2000})>/g, '$1'],
  [/ {0,80}<(?:li|dt)>\s{0,80}/gi, '\n\n- '],
  [/\s{0,80}<dd>\s{0,80}/gi, ' '],
  [/<\/(?:li|dt|dd)>/gi, ''],
  [/<(?:\/?(?:p|ul|ol|dl)|br ?\/?)>\s{0,80}/gi, '\n\n'],
];

/** In an ordinary comment with no tag, `<p>` is more likely talked about than meant. */
export function splitTags({ text, isDoc }: Note): TaggedText {
  const [body = '', ...rest] = text.split(TAG);
  const tags = [];
  for (let index = 0; index < rest.length; index += 2) {
    tags.push({ name: rest[index] ?? '', text: fromHtml(rest[index + 1] ?? '').trim() });
  }
  return { body: isDoc || tags.length > 0 ? fromHtml(body) : body, tags };
}

/** The first word, and what follows it. */
export function splitWord(text: string): [string, string] {
  const word = /^\S*/.exec(text)?.[0] ?? '';
  return [word.replace(/(?<=\w)[:,.]$/, ''), text.slice(word.length).trim()];
}

function fromHtml(text: string): string {
  const pieces = text.split(BACKQUOTED);
  return pieces.map((piece, index) => (index % 2 === 0 ? convert(piece) : piece)).join('');
}

function convert(text: string): string {
  const plain = CONVERSIONS.reduce(
    (sofar, [pattern, replacement]) => sofar.replace(pattern, replacement),
    text,
  );
  return plain.replace(/&(?:lt|gt|amp|quot);/g, (entity) => CHARACTERS.get(entity) ?? entity);
}
