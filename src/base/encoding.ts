import { withVisibleControls } from './control-characters.ts';
import { declaredDecoder, declaredEncoding, decodeDeclared, encodeDeclared } from './declared-encoding.ts';
import type { Diagnostics } from './diagnostics.ts';
import { SourceFile } from './source-file.ts';

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';

/** How a file was saved, so that a rewrite can save it the same way. */
export interface TextFormat {
  readonly encoding: Encoding;
  readonly byteOrderMark: boolean;
  readonly lineEnd: '\n' | '\r\n' | '\r';
  /** The bytes of an XML file that declares a legacy encoding. `encoding` holds only once the declaration is gone. */
  readonly declaring?: Buffer;
}

const BYTE_ORDER_MARK = '\uFEFF';
// Bytes 0x80 to 0x9F, the only ones where Windows-1252 and Latin-1 differ. Some Node releases decode them wrongly.
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ';

const SEQUENCE_OR_BYTE =
  /[\xC2-\xDF][\x80-\xBF]|[\xE0-\xEF][\x80-\xBF]{2}|[\xF0-\xF4][\x80-\xBF]{3}|[\x80-\xFF]/g;
/** In Windows-1252 these letters end words, and so may come before a closing quote: `É”`, `ß“`. */
const MAY_BE_CHANCE = /^[\xC7-\xCD\xD2-\xDF]/;

/** The one way in which bytes become text. */
export function decodeSource(path: string, bytes: Buffer, diagnostics?: Diagnostics): SourceFile {
  const { text, format } = decode(bytes, path);
  const source = withVisibleControls(new SourceFile(path, normalizeLineEnds(text)), diagnostics);
  if (diagnostics) checkDeclaration(source, bytes, format, diagnostics);
  return source;
}

/** An editor that saves a file in another encoding leaves its declaration as it was. */
function checkDeclaration(source: SourceFile, bytes: Buffer, format: TextFormat, faults: Diagnostics): void {
  const declared = declaredEncoding(source.text);
  if (!declared || format.byteOrderMark || format.encoding.startsWith('utf-16')) return;
  const asUtf8 = bytes.toString();
  const isSavedAsUtf8 = isUtf8(bytes, asUtf8);
  const isBelied = format.declaring ? isSavedAsUtf8 && asUtf8.length < bytes.length : !isSavedAsUtf8;
  if (!isBelied) return;
  const cause = isSavedAsUtf8 ? 'seems to be in UTF-8' : 'is not in it, so some characters are guessed';
  const message = `the file declares ${declared.name} but ${cause}; declare the encoding that it is saved in`;
  faults.warning('suspect-character', source.at(declared.offset), message);
}

export function normalizeLineEnds(text: string): string {
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}

/** The text with its line ends as saved, and without a byte order mark. `path` is for a refusal. */
export function decode(bytes: Buffer, path = ''): { text: string; format: TextFormat } {
  const { text, ...saved } = decodeCharacters(bytes, path);
  const byteOrderMark = text.startsWith(BYTE_ORDER_MARK);
  const firstReturn = text.indexOf('\r');
  const lineEnd = firstReturn < 0 ? '\n' : text[firstReturn + 1] === '\n' ? '\r\n' : '\r';
  return { text: byteOrderMark ? text.slice(1) : text, format: { ...saved, byteOrderMark, lineEnd } };
}

/** The inverse of `decode`. Characters that the encoding lacks become SGML character references. */
export function encode(text: string, { encoding, byteOrderMark, declaring }: TextFormat): Buffer {
  if (declaring && declaredEncoding(text)) return encodeDeclared(text, declaring, decode(declaring).text);
  const marked = byteOrderMark ? BYTE_ORDER_MARK + text : text;
  switch (encoding) {
    case 'utf-8':
      return Buffer.from(marked);
    case 'utf-16le':
      return Buffer.from(marked, 'utf16le');
    case 'utf-16be':
      return Buffer.from(marked, 'utf16le').swap16();
    case 'windows-1252':
      return Buffer.from(marked.replace(/[\u0100-\u{10FFFF}]/gu, toWindows1252), 'latin1');
  }
}

function toWindows1252(character: string): string {
  const index = WINDOWS_1252.indexOf(character);
  return index < 0 ? `&#${character.codePointAt(0)};` : String.fromCharCode(0x80 + index);
}

function decodeCharacters(
  bytes: Buffer,
  path: string,
): { text: string; encoding: Encoding; declaring?: Buffer } {
  const encoding = detectUtf16(bytes);
  if (encoding) {
    const units = Buffer.from(bytes.subarray(0, bytes.length & ~1));
    return { text: (encoding === 'utf-16be' ? units.swap16() : units).toString('utf16le'), encoding };
  }
  const decoder = declaredDecoder(bytes, path);
  if (decoder?.encoding === 'windows-1252') return { ...asWindows1252(bytes), declaring: bytes };
  if (decoder) return { text: decodeDeclared(bytes, decoder, path), encoding: 'utf-8', declaring: bytes };
  const text = bytes.toString('utf8');
  if (isUtf8(bytes, text)) return { text, encoding: 'utf-8' };
  const raw = bytes.toString('latin1');
  if (!isMostlyUtf8(raw)) return asWindows1252(bytes);
  const read = (unit: string): string =>
    unit.length > 1 ? Buffer.from(unit, 'latin1').toString() : fromWindows1252(unit);
  return { text: raw.replace(SEQUENCE_OR_BYTE, read), encoding: 'utf-8' };
}

function isUtf8(bytes: Buffer, asUtf8: string): boolean {
  return !asUtf8.includes('\uFFFD') || Buffer.from(asUtf8).equals(bytes);
}

function asWindows1252(bytes: Buffer): { text: string; encoding: Encoding } {
  return {
    text: bytes.toString('latin1').replace(/[\x80-\x9F]/g, fromWindows1252),
    encoding: 'windows-1252',
  };
}

function fromWindows1252(byte: string): string {
  return WINDOWS_1252[byte.charCodeAt(0) - 0x80] ?? byte;
}

/** Text that was pasted from an old file leaves stray bytes, which must not garble all the rest. */
function isMostlyUtf8(raw: string): boolean {
  let lead = 0;
  for (const [unit] of raw.matchAll(SEQUENCE_OR_BYTE))
    lead += unit.length > 1 && !MAY_BE_CHANCE.test(unit) ? 1 : -1;
  return lead >= 0;
}

/** Every format that we read begins with an ASCII character, so a zero byte gives away UTF-16 with no mark. */
function detectUtf16(bytes: Buffer): Encoding | undefined {
  const [first, second] = bytes;
  if (second === undefined) return undefined;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf-16be';
  return undefined;
}
