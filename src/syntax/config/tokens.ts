import { Refusal } from '../../base/diagnostics.ts';
import type { Location, SourceFile } from '../../base/source-file.ts';

export interface ConfigToken {
  readonly kind: 'name' | 'number' | 'string' | 'mark';
  /** A string's text has no quotes or escapes. */
  readonly text: string;
  readonly at: Location;
}

// Commas count as space, since people write them in lists.
const TOKEN = /[\s,]+|#[^\n]*|([A-Za-z][\w-]*)|([-~]?(?:0[xX][\da-fA-F]+|\d+(?:\.\d+)?)(?![\w.]))|([{}[\]])/y;
const STRING_PART = /([^"\\\n]+)|\\([abtnvfr"\\])|\\\^([@-_])|\\(\d{3})|\\u([\da-fA-F]{4})|\\\s+\\/y;
const ESCAPES: Record<string, string> = { a: '\x07', b: '\b', t: '\t', n: '\n', v: '\v', f: '\f', r: '\r' };

export function* tokenize(source: SourceFile): Generator<ConfigToken, undefined> {
  const { text } = source;
  let offset = 0;
  while (offset < text.length) {
    const at = source.at(offset);
    if (text[offset] === '"') {
      const string = readString(source, offset);
      offset = string.end;
      yield { kind: 'string', text: string.text, at };
      continue;
    }
    TOKEN.lastIndex = offset;
    const match = TOKEN.exec(text);
    if (!match) {
      const remedy = '=:'.includes(text.charAt(offset))
        ? 'write Name value, with only space between'
        : 'put such a value in double quotes';
      throw new Refusal('config-syntax', at, `"${text[offset]}" is out of place; ${remedy}`);
    }
    offset = TOKEN.lastIndex;
    const [whole, name, number, mark] = match;
    if (name || number || mark) yield { kind: name ? 'name' : number ? 'number' : 'mark', text: whole, at };
  }
  return undefined;
}

/** A string as SML writes it. */
function readString(source: SourceFile, start: number): { text: string; end: number } {
  let text = '';
  let offset = start + 1;
  while (source.text[offset] !== '"') {
    STRING_PART.lastIndex = offset;
    const match = STRING_PART.exec(source.text);
    if (!match) {
      throw source.text[offset] === '\\'
        ? new Refusal(
            'config-syntax',
            source.at(offset),
            'this is not an SML escape; write \\\\ for a backslash',
          )
        : new Refusal('config-syntax', source.at(start), 'this string is not closed on its line; add a "');
    }
    const [, plain, letter, control, decimal, hexadecimal] = match;
    if (plain) text += plain;
    else if (letter) text += ESCAPES[letter] ?? letter;
    else if (control) text += String.fromCharCode(control.charCodeAt(0) - 64);
    else if (decimal) text += String.fromCharCode(Number(decimal));
    else if (hexadecimal) text += String.fromCharCode(Number.parseInt(hexadecimal, 16));
    offset = STRING_PART.lastIndex;
  }
  return { text, end: offset + 1 };
}
