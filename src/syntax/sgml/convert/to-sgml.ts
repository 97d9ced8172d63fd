import { XML_ENTITIES } from '../syntax/xml.ts';
import type { MarkupToken } from '../trace.ts';
import { sgmlDoctype, sgmlInstruction } from './doctype.ts';

const REFERENCE = /&(#x[0-9a-fA-F]+|\w+);/g;

/** Well-formed XML is nearly SGML already: only `/>`, instructions, the DOCTYPE and some references change. */
export function toSgml(text: string, tokens: readonly MarkupToken[]): string {
  const root = tokens.find((token) => token.kind === 'start-tag');
  const rootName = root?.type.name ?? '';
  const hasDoctype = tokens.some(({ kind }) => kind === 'doctype');
  const declarationEnd = text.indexOf('?>') + 2;
  let offset = text[declarationEnd] === '\n' ? declarationEnd + 1 : declarationEnd;
  let output = '';
  for (const token of tokens) {
    if (token.start < offset) continue;
    output += text.slice(offset, token.start);
    if (token === root && !hasDoctype) output += `${sgmlDoctype(rootName, '')}\n`;
    output += token.kind === 'doctype' ? sgmlDoctype(rootName, token.subset) : markup(text, token);
    offset = token.end;
  }
  return output + text.slice(offset);
}

function markup(text: string, token: MarkupToken): string {
  const written = text.slice(token.start, token.end);
  switch (token.kind) {
    case 'start-tag': {
      const tag = written.replace(REFERENCE, (_, name: string, at: number) =>
        reference(name, written, at, true),
      );
      if (tag.endsWith('/>'))
        return `${tag.slice(0, -2).trimEnd()}>${token.type.isEmpty ? '' : `</${token.type.name}>`}`;
      return token.type.isEmpty && tag ? tag.slice(0, tag.lastIndexOf('</')).trimEnd() : tag;
    }
    case 'reference':
      return reference(token.name, text, token.start, false);
    case 'instruction':
      return sgmlInstruction(written);
    default:
      return written;
  }
}

/** The reference at `start`, as the plain character if SGML would take that for text. */
function reference(name: string, text: string, start: number, isInValue: boolean): string {
  if (name.startsWith('#x')) return `&#${Number(`0${name.slice(1)}`)};`;
  const character = XML_ENTITIES.get(name);
  if (character === undefined) return `&${name};`;
  const next = text.charAt(start + name.length + 2);
  return isMarkup(character, next, text.charAt(start - 1), isInValue)
    ? `&#${character.charCodeAt(0)};`
    : character;
}

function isMarkup(character: string, next: string, previous: string, isInValue: boolean): boolean {
  switch (character) {
    case '&':
      return /[A-Za-z#(]/.test(next);
    case '<':
      return !isInValue && /[A-Za-z!?/>&(]/.test(next);
    case '>':
      return previous === ']';
    default:
      return isInValue;
  }
}
