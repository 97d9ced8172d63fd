import { Refusal } from './diagnostics.ts';
import { SourceFile } from './source-file.ts';

// The encoding that an XML file names, as in <?xml version="1.0" encoding="ISO-8859-2"?>.

type Decoder = InstanceType<typeof TextDecoder>;

const DECLARATION = /^(<\?xml\s[^>]*?\sencoding\s*=\s*["'])([^"'>]*)/;
const LONGEST_DECLARATION = 256;
/** Names that Windows and Python give, and `TextDecoder` lacks. */
const ALIASES = new Map([
  ['cp932', 'shift_jis'],
  ['cp936', 'gbk'],
  ['cp949', 'euc-kr'],
  ['cp950', 'big5'],
  ['latin-1', 'latin1'],
  ['utf-8-sig', 'utf-8'],
]);

export function declaredEncoding(text: string): { name: string; offset: number } | undefined {
  const [, before = '', name] = DECLARATION.exec(text.slice(0, LONGEST_DECLARATION)) ?? [];
  return name === undefined ? undefined : { name, offset: before.length };
}

/** Nothing for UTF-8 and UTF-16, which the bytes themselves give away. */
export function declaredDecoder(bytes: Buffer, path: string): Decoder | undefined {
  const head = bytes.toString('latin1', 0, LONGEST_DECLARATION);
  const declared = declaredEncoding(head);
  if (!declared) return undefined;
  try {
    const decoder = new TextDecoder(ALIASES.get(declared.name.toLowerCase()) ?? declared.name);
    return decoder.encoding.startsWith('utf-') ? undefined : decoder;
  } catch {
    const message = `the encoding "${declared.name}" is not known; save the file in UTF-8, and declare that`;
    throw new Refusal('bad-encoding', new SourceFile(path, head).at(declared.offset), message);
  }
}

export function decodeDeclared(bytes: Buffer, decoder: Decoder, path: string): string {
  const text = decoder.decode(bytes);
  const fault = text.indexOf('\uFFFD');
  if (fault < 0) return text;
  const message = `these bytes are no character in ${declaredEncoding(text)?.name}; declare the encoding that the file is saved in`;
  throw new Refusal('bad-encoding', new SourceFile(path, text).at(fault), message);
}

/**
 * Node encodes only Unicode. So each character is spelt as it was in the `old` bytes, which read as `oldText`,
 * and one that they lack becomes a character reference.
 */
export function encodeDeclared(text: string, old: Buffer, oldText: string): Buffer {
  const decoder = declaredDecoder(old, '');
  const spellings = new Map<string, string>();
  // Some encodings of Japanese shift between alphabets, so that a character has no spelling of its own.
  if (decoder && decoder.encoding !== 'iso-2022-jp') {
    for (let start = 0, end = 1, offset = 0; end <= old.length; end++) {
      const { length } = decoder.decode(old.subarray(end - 1, end), { stream: true });
      if (length === 0) continue;
      spellings.set(oldText.slice(offset, offset + length), old.toString('latin1', start, end));
      [start, offset] = [end, offset + length];
    }
  }
  const spell = (character: string): string => spellings.get(character) ?? `&#${character.codePointAt(0)};`;
  return Buffer.from(text.replace(/[\x80-\u{10FFFF}]/gu, spell), 'latin1');
}
