// biome-ignore lint/style/noRestrictedImports: it loads a library, and reads no file of the user's
import { createRequire } from 'node:module';
import { type Diagnostics, pathOf } from '../../base/diagnostics.ts';
import { pattern } from '../../base/patterns.ts';
import type { SourceFile } from '../../base/source-file.ts';
import { ContentReader } from './content-reader.ts';
import type { ParseContext } from './context.ts';
import { XML_NAME } from './syntax/characters.ts';
import type { Input } from './syntax/input.ts';

const CDATA_START = '<![CDATA[';
const ENTITY_NAME = pattern()`^${XML_NAME}$`;
const BARE_AMPERSAND = pattern()`&(?!#\w+;|${XML_NAME};)`;
const SYNTAX_FAULTS = new Set([
  'markup-bad-character',
  'markup-bad-comment',
  'markup-bad-tag',
  'markup-duplicate-attribute',
  'markup-missing-end-tag',
  'markup-stray-end-tag',
  'markup-unescaped',
  'markup-unquoted-value',
  'markup-unterminated',
]);

interface XmlMarkup {
  readonly kind: 'start-tag' | 'end-tag' | 'comment' | 'instruction' | 'cdata';
  readonly start: number;
  readonly end: number;
}

interface XmlFault {
  readonly offset: number;
  readonly message: string;
}

/** Reads the content of an XML document, from the end of its prolog. Gives its first fault as XML, if any. */
export function readXml(input: Input, from: number, context: ParseContext): XmlFault | undefined {
  const reader = new ContentReader(input, context);
  const scanned = scanXml(input.text);
  if (!Array.isArray(scanned)) {
    // saxes loses text after a fault, so such a document is read as tolerantly as SGML is.
    reader.read(from);
    return scanned;
  }
  let offset = from;
  for (const markup of scanned) {
    if (markup.start < offset) continue;
    reader.readText(offset, markup.start, 'text');
    offset = readMarkup(reader, markup);
  }
  return undefined;
}

/** Says nothing if the tolerant reading has already described a fault of that kind, and better. */
export function reportXmlFault(
  { offset, message }: XmlFault,
  source: SourceFile,
  diagnostics: Diagnostics,
): void {
  if (diagnostics.all.some(({ code, at }) => SYNTAX_FAULTS.has(code) && pathOf(at) === source.path)) return;
  const advice = 'correct it, or other XML tools will refuse the file';
  diagnostics.warning(
    'markup-not-well-formed',
    source.at(offset),
    `this is not well-formed XML (${message}); ${advice}`,
  );
}

/** The markup of a well-formed document, or its first fault. */
export function scanXml(text: string): XmlMarkup[] | XmlFault {
  // Loading saxes takes longer than parsing a typical source, so manuals in SGML never do.
  const { SaxesParser }: typeof import('saxes') = createRequire(import.meta.url)('saxes');
  const parser = new SaxesParser({ position: false });
  const found: XmlMarkup[] = [];
  let end = 0;
  const note = (kind: XmlMarkup['kind'] | undefined): void => {
    const start = text.indexOf('<', end);
    // A comment is announced before its ">" is read.
    end = kind === 'comment' ? text.indexOf('>', parser.position - 1) + 1 : parser.position;
    if (kind) found.push({ kind, start, end });
  };
  // Entities come from the DTD, which saxes does not read. They are resolved, or reported, with the text.
  parser.ENTITIES = new Proxy({}, { get: (_, name) => (ENTITY_NAME.test(String(name)) ? '' : undefined) });
  parser.on('xmldecl', () => note(undefined));
  parser.on('doctype', () => note(undefined));
  parser.on('opentag', () => note('start-tag'));
  parser.on('closetag', (tag) => tag.isSelfClosing || note('end-tag'));
  parser.on('comment', () => note('comment'));
  parser.on('processinginstruction', () => note('instruction'));
  parser.on('cdata', () => note('cdata'));
  try {
    parser.write(text).close();
    return found;
  } catch (thrown) {
    if (!(thrown instanceof Error)) throw thrown;
    // After a bare "&", saxes reads on to the next ";" before it complains.
    const ampersand = text.slice(end, parser.position).search(BARE_AMPERSAND);
    if (ampersand >= 0) return { offset: end + ampersand, message: '"&" must be written "&amp;"' };
    return {
      offset: Math.max(0, Math.min(parser.position, text.length) - 1),
      message: thrown.message.replace(/\.$/, ''),
    };
  }
}

function readMarkup(reader: ContentReader, { kind, start, end }: XmlMarkup): number {
  switch (kind) {
    case 'start-tag':
      return reader.tags.startTag(start);
    case 'end-tag':
      return reader.tags.endTag(start);
    case 'cdata':
      return reader.readCdata(start, start + CDATA_START.length, end - 3);
    case 'comment':
    case 'instruction':
      return reader.skip(kind, start, end);
  }
}
