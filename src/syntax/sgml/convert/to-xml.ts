import type { Encoding } from '../../../base/encoding.ts';
import { pattern } from '../../../base/patterns.ts';
import { functionCharacter, REFERENCE } from '../syntax/references.ts';
import { attributeWithChoice, type WrittenAttribute } from '../syntax/tags.ts';
import { SGML_INSTRUCTION } from '../syntax/xml.ts';
import type { MarkupToken } from '../trace.ts';
import type { ParsedDocument } from '../tree.ts';
import { xmlDoctype } from './doctype.ts';
import { hoistEndTags } from './layout.ts';

export interface XmlOptions {
  /** How the file will be saved. */
  readonly encoding: Encoding;
  /** What other XML tools should show for the text of an entity. */
  readonly spell: (text: string) => string;
}

type StartTagToken = Extract<MarkupToken, { kind: 'start-tag' }>;

const IN_VALUE = pattern('g')`${REFERENCE}|[&<"]`;
const ESCAPES = new Map([
  ['&', '&amp;'],
  ['<', '&lt;'],
  ['"', '&quot;'],
  [']]>', ']]&gt;'],
]);

/** Writes every tag in full where it stood or was implied, and leaves the rest of the text alone. */
export function toXml(
  text: string,
  tokens: readonly MarkupToken[],
  document: ParsedDocument,
  options: XmlOptions,
): string {
  return new XmlWriter(text, document, options).write(hoistEndTags(text, tokens));
}

class XmlWriter {
  /** The text of each entity that the document refers to. */
  private readonly used = new Map<string, string>();

  constructor(
    private readonly text: string,
    private readonly document: ParsedDocument,
    private readonly options: XmlOptions,
  ) {}

  write(tokens: readonly MarkupToken[]): string {
    const { root } = this.document;
    const doctype = tokens.find((token) => token.kind === 'doctype');
    const doctypeStart = doctype?.start ?? root.at.offset;
    let prolog: string | undefined;
    let output = '';
    let offset = 0;
    for (const token of tokens) {
      output += escapeXml(this.text.slice(offset, token.start), /[&<]|\]\]>/g);
      if (prolog === undefined && token.start >= doctypeStart) [prolog, output] = [output, ''];
      output += this.markup(token);
      offset = token.end;
    }
    const { encoding } = this.options;
    const declared = encoding.startsWith('utf-16') ? 'utf-16' : encoding;
    const head = `<?xml version="1.0" encoding="${declared.toUpperCase()}"?>\n${prolog}`;
    const content = `${output}${this.text.slice(offset)}`.trim();
    return `${head}${xmlDoctype(root.name, doctype?.subset ?? '', this.used)}\n${content}\n`;
  }

  private markup(token: MarkupToken): string {
    const written = this.text.slice(token.start, token.end);
    switch (token.kind) {
      case 'start-tag':
        return this.startTag(token, written);
      case 'end-tag':
        return token.type.isEmpty ? '' : `</${token.type.name}>`;
      case 'reference':
        return this.reference(token.name);
      case 'comment':
        return `<!--${commentText(written)}-->`;
      case 'instruction':
        return `${written.slice(0, -1)}?>`;
      case 'cdata':
        return `<![CDATA[${written.slice(written.indexOf('[', 3) + 1)}`;
      case 'ignored-section':
      case 'section-delimiter':
        return `${SGML_INSTRUCTION}${written}?>`;
      case 'layout':
        return token.text;
      case 'doctype':
        return '';
    }
  }

  private startTag(token: StartTagToken, written: string): string {
    const { type, element, attributes } = token;
    let tag = `<${type.name}`;
    for (const attribute of attributes)
      tag += this.spaceBefore(attribute.start) + this.attribute(token, attribute);
    if (type.isEmpty) return `${tag}/>`;
    if (element === this.document.root && !written)
      return this.text[token.end] === '\n' ? `${tag}>` : `${tag}>\n`;
    // The white space of an unclosed tag is layout, and may follow the ">" where it cannot be taken for text.
    const space = /[>/]$/.test(written) || !written ? '' : written.slice(written.trimEnd().length);
    return type.model().isMixed ? `${tag}${space}>` : `${tag}>${space}`;
  }

  private spaceBefore(offset: number): string {
    let start = offset;
    while (/\s/.test(this.text.charAt(start - 1))) start--;
    return this.text.slice(start, offset) || ' ';
  }

  private attribute({ type }: StartTagToken, { name, value }: WrittenAttribute): string {
    const literal = value.replace(IN_VALUE, (written, entity: string | undefined) =>
      entity?.startsWith('#') || (entity && this.document.entityValue(entity) !== undefined)
        ? this.reference(entity).replace('\n', ' ')
        : escapeXml(written, /[&<"]/g),
    );
    return `${(name ?? attributeWithChoice(type, value) ?? value).toUpperCase()}="${literal}"`;
  }

  private reference(name: string): string {
    if (name.startsWith('#')) return functionCharacter(name) ?? `&${name.replace('X', 'x')};`;
    this.used.set(name, this.options.spell(this.document.entityValue(name) ?? ''));
    return `&${name};`;
  }
}

function escapeXml(text: string, special: RegExp): string {
  return text.replace(special, (found) => ESCAPES.get(found) ?? found);
}

/** XML has one comment to a declaration, and no `--` in it. */
function commentText(declaration: string): string {
  const text = declaration.slice(4, Math.max(4, declaration.lastIndexOf('--')));
  return text.replace(/-(?=-|$)/g, '- ');
}
