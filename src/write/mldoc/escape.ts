import { entityFor } from '../../document/symbols.ts';
import type { Syntax } from '../../syntax/sgml/convert/convert.ts';

// Neither syntax allows these, even as references.
const CONTROL = /[^\t\n\x20-\x7E\xA0-\uFFFD]/g;
// In SGML, `<` and `&` are text unless a name or the like follows, which keeps `a <= b` readable.
const SPECIAL: Record<Syntax, RegExp> = {
  sgml: /<(?![ =])|&(?! )|(?<=\]\])>|[^\0-\x7F]/gu,
  xml: /[<&]|(?<=\]\])>/g,
};
const ENTITIES: Record<Syntax, Readonly<Record<string, string>>> = {
  sgml: { '<': 'LT', '>': 'GT', '&': 'AMP' },
  xml: { '<': 'lt', '>': 'gt', '&': 'amp' },
};

export function escapeText(text: string, syntax: Syntax): string {
  return text.replace(CONTROL, ' ').replace(SPECIAL[syntax], (character) => {
    const entity = ENTITIES[syntax][character] ?? entityFor(character);
    return entity === undefined ? character : `&${entity};`;
  });
}

export function quoteAttribute(value: string): string {
  return `"${value.replace(CONTROL, ' ').replace(/["&<\xA0-\xFF]/g, (c) => `&#${c.charCodeAt(0)};`)}"`;
}
