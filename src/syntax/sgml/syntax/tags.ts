import type { Diagnostics } from '../../../base/diagnostics.ts';
import { matchAt } from '../../../base/patterns.ts';
import type { Location } from '../../../base/source-file.ts';
import type { ElementType } from '../dtd/element-type.ts';
import { endOf, skipName, skipSpace } from './characters.ts';
import type { Input } from './input.ts';

export interface WrittenAttribute {
  /** Missing when only the value is written, as in `<LIST COMPACT>`. */
  readonly name: string | undefined;
  /** Without its quotes, and with its references unexpanded. */
  readonly value: string;
  readonly start: number;
  readonly valueStart: number;
  readonly end: number;
}

export interface StartTag {
  readonly attributes: readonly WrittenAttribute[];
  /** `null`: the next `/` ends the element. `self`: XML's `/>` has ended it. */
  readonly closing: 'tag' | 'null' | 'self';
  readonly end: number;
}

export const NO_ATTRIBUTES: readonly WrittenAttribute[] = [];

/** The rest of a tag, after a value. */
const AFTER_LITERAL = /\s*(?:[<>/]|[\w.-]+\s*[=<>/])|\s+[\w.-]+\s+[\w.-]+\s*[=>/]/y;
const STRAY_QUOTE = /["'=][^<>\n]*>/y;
const UNQUOTED = /[^\s<>]*/y;
const REST_OF_TAG = /[^<>\n]*>|[\w.-]+\//y;

/** Scans from the end of the element's name. */
export function scanStartTag(
  input: Input,
  nameEnd: number,
  type: ElementType,
  diagnostics: Diagnostics,
): StartTag {
  const { text } = input;
  const bare = closeTag(input, nameEnd, NO_ATTRIBUTES);
  if (bare) return bare;
  const attributes: WrittenAttribute[] = [];
  let closes: boolean | undefined;
  let end = nameEnd;
  for (;;) {
    const start = skipSpace(text, end);
    const tag = closeTag(input, start, attributes);
    if (tag) return tag;
    const attribute = scanAttribute(input, start, type, diagnostics);
    const isStrayWord = attribute?.name === undefined && !attributeWithChoice(type, attribute?.value ?? '');
    if (isStrayWord) closes ??= matchAt(REST_OF_TAG, text, start) !== null;
    if (!attribute || (isStrayWord && !closes)) {
      reportJunk(type, attribute?.value ?? text[start], input.at(start), diagnostics);
      const junk = matchAt(STRAY_QUOTE, text, start);
      return { attributes, closing: 'tag', end: junk ? endOf(junk) : end };
    }
    attributes.push(attribute);
    end = attribute.end;
  }
}

function reportJunk(
  type: ElementType,
  junk: string | undefined,
  at: Location,
  diagnostics: Diagnostics,
): void {
  const fault = junk === undefined ? 'never ends' : `cannot hold "${junk}"`;
  const message = `the tag <${type.name}> ${fault}; close it with ">", or write "&#60;" for a less-than sign`;
  diagnostics.warning('markup-bad-tag', at, message);
}

/** The attribute to which a bare value belongs. */
export function attributeWithChoice(type: ElementType, value: string): string | undefined {
  const choice = value.toUpperCase();
  for (const { name, choices } of type.attributes().definitions.values()) {
    if (choices.includes(choice)) return name;
  }
  return undefined;
}

function closeTag(
  { text, isXml }: Input,
  offset: number,
  attributes: readonly WrittenAttribute[],
): StartTag | undefined {
  switch (text[offset]) {
    case '>':
      return { attributes, closing: 'tag', end: offset + 1 };
    case '<':
      return { attributes, closing: 'tag', end: offset };
    case '/':
      return isXml && text[offset + 1] === '>'
        ? { attributes, closing: 'self', end: offset + 2 }
        : { attributes, closing: 'null', end: offset + 1 };
    default:
      return undefined;
  }
}

function scanAttribute(
  input: Input,
  start: number,
  type: ElementType,
  diagnostics: Diagnostics,
): WrittenAttribute | undefined {
  const { text } = input;
  let nameEnd = skipName(text, start);
  if (nameEnd === start) return undefined;
  if (text[nameEnd] === ':') nameEnd = skipName(text, nameEnd + 1);
  const name = text.slice(start, nameEnd);
  const equals = skipSpace(text, nameEnd);
  if (text[equals] !== '=') return { name: undefined, value: name, start, valueStart: start, end: nameEnd };
  const first = skipSpace(text, equals + 1);
  if (text[first] === '"' || text[first] === "'") {
    const { valueEnd, end } = scanLiteral(input, first, diagnostics);
    return { name, value: text.slice(first + 1, valueEnd), start, valueStart: first + 1, end };
  }
  const end = scanUnquoted(input, first, type, diagnostics);
  return { name, value: text.slice(first, end), start, valueStart: first, end };
}

/** A literal that runs past a `>` to a quote where no tag goes on has lost its own closing quote. */
function scanLiteral(
  input: Input,
  open: number,
  diagnostics: Diagnostics,
): { valueEnd: number; end: number } {
  const { text } = input;
  const quote = text.charAt(open);
  const close = text.indexOf(quote, open + 1);
  if (close >= 0) {
    const isSound = !text.slice(open, close).includes('>') || matchAt(AFTER_LITERAL, text, close + 1);
    if (isSound) return { valueEnd: close, end: close + 1 };
  }
  diagnostics.warning('markup-unterminated', input.at(open), `this value never ends; close it with ${quote}`);
  const stop = matchAt(/[<>\n]/g, text, open)?.index ?? text.length;
  // With no ">" ahead, a slash must have ended the tag, and what follows is the author's text.
  const slash = text[stop] === '>' ? -1 : text.slice(open, stop).indexOf('/');
  const end = slash < 0 ? stop : open + slash;
  return { valueEnd: end, end };
}

function scanUnquoted(input: Input, start: number, type: ElementType, diagnostics: Diagnostics): number {
  const { text } = input;
  const nameEnd = skipName(text, start);
  // A slash opens the content of an element that has some, so only an empty one can have a path here.
  if (nameEnd > start && text[nameEnd] === '/' && !type.isEmpty) return nameEnd;
  const word = matchAt(UNQUOTED, text, start);
  const end = word ? endOf(word) : nameEnd;
  const isPath = text[nameEnd] === '/' && end > nameEnd + 1 && text[end] === '>';
  if (nameEnd > start && (end === nameEnd || (text[nameEnd] === '/' && !isPath))) return nameEnd;
  const message = `a value needs quotes unless it is a name or number; write "${text.slice(start, end)}"`;
  diagnostics.warning('markup-unquoted-value', input.at(start), message);
  return end;
}
