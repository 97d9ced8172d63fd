import { SaxesParser } from 'saxes';
import { ContentReader } from './content-reader.ts';
import type { Context } from './context.ts';
import type { Input } from './syntax/input.ts';

const CDATA_START = '<![CDATA[';

interface Markup {
  readonly kind: 'start-tag' | 'end-tag' | 'comment' | 'instruction' | 'cdata';
  readonly start: number;
  readonly end: number;
}

export interface XmlFault {
  readonly offset: number;
  readonly message: string;
}

export function isXml(text: string): boolean {
  return text.startsWith('<?xml');
}

/** Reads the content of an XML document, from the end of its prolog. */
export function readXml(input: Input, from: number, context: Context): void {
  const reader = new ContentReader(input, context);
  const scanned = scanXml(input.text);
  if (!Array.isArray(scanned)) {
    recover(reader, input, from, scanned, context);
    return;
  }
  let offset = from;
  for (const markup of scanned) {
    if (markup.start < offset) continue;
    reader.readText(offset, markup.start, 'text');
    offset = readMarkup(reader, markup);
  }
}

/** The markup of a well-formed document, or its first fault. */
export function scanXml(text: string): Markup[] | XmlFault {
  const parser = new SaxesParser({ position: false });
  const found: Markup[] = [];
  let end = 0;
  const note = (kind: Markup['kind'] | undefined): void => {
    const start = text.indexOf('<', end);
    // A comment is announced before its ">" is read.
    end = kind === 'comment' ? text.indexOf('>', parser.position - 1) + 1 : parser.position;
    if (kind) found.push({ kind, start, end });
  };
  // Entities come from the DTD, which saxes does not read. They are resolved, or reported, with the text.
  parser.ENTITIES = new Proxy({}, { get: (_, name) => (/^[\w.:-]+$/.test(String(name)) ? '' : undefined) });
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
    const ampersand = text.slice(end, parser.position).search(/&(?!#?[\w.:-]+;)/);
    if (ampersand >= 0) return { offset: end + ampersand, message: '"&" must be written "&amp;"' };
    return {
      offset: Math.max(0, Math.min(parser.position, text.length) - 1),
      message: thrown.message.replace(/\.$/, ''),
    };
  }
}

function readMarkup(reader: ContentReader, { kind, start, end }: Markup): number {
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

/** saxes loses text after a fault, so the document is read as tolerantly as SGML is. */
function recover(reader: ContentReader, input: Input, from: number, fault: XmlFault, context: Context): void {
  const message = `this is not well-formed XML: ${fault.message}; correct it, or other XML tools will refuse the file`;
  context.diagnostics.warning('markup-not-well-formed', input.at(fault.offset), message);
  reader.read(from);
}
