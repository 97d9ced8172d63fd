import { matchAt, pattern } from '../../base/patterns.ts';
import type { ParseContext } from './context.ts';
import type { ElementType } from './dtd/element-type.ts';
import { FirstDialect } from './first-dialect.ts';
import { endOf, skipName } from './syntax/characters.ts';
import type { Input } from './syntax/input.ts';
import { attributeWithChoice, scanStartTag } from './syntax/tags.ts';

const GREATER_THAN = 62;
const REST_OF_END_TAG = /(?::[\w.-]+)?\s*(?:>|(?=<))/y;
const ATTRIBUTE = /\s+[\w.:-]+\s*=\s*(?:"[^"<]*"|'[^'<]*'|[\w.-]+)/;
const FLAG = /\s+[A-Z][A-Z-]+\b/;
/** Matches the short form `<X/content/`, and captures its content. */
const TAG_END = /\/?>|\/(?=([^/<\n]*)\/)/;
/** What follows the name in something that is surely meant as a tag, unlike `i<n and n>0`. */
const REST_OF_UNKNOWN_TAG = pattern('y')`(?::[\w.-]+)?(?:${ATTRIBUTE}|${FLAG}){0,32}\s*${TAG_END}`;

const MORE_OF_A_TAG = /\s*[>/]|\s*[\w.-]+\s*[=>/]/;
/** After a name in lower case, words that run on to no `>`, as in `a<set of b`. */
const PROSE = pattern('y')`[ \t]+(?=([^\s<>/=]+))[^<>/=\n]*(?:\n(?!${MORE_OF_A_TAG})|</|$)`;

/** Reads the start and end tags of one input. Each method takes the offset of `<` and gives the one after the tag. */
export class TagReader {
  /** The offset of the slash that ends an unknown element. */
  droppedSlash = -1;

  constructor(
    private readonly input: Input,
    private readonly context: ParseContext,
  ) {}

  startTag(start: number): number {
    const { text } = this.input;
    const { elements } = this.context.dtd;
    const nameEnd = skipName(text, start + 1);
    if (nameEnd === start + 1) return this.emptyTag(start);
    const name = text.slice(start + 1, nameEnd);
    const exact = elements.get(name);
    if (exact) return this.knownTag(exact, start, nameEnd);
    const type = elements.get(name.toUpperCase());
    if (!type) return this.unknownTag(name, start, nameEnd);
    const word = matchAt(PROSE, text, nameEnd)?.[1];
    const isProse = word !== undefined && !attributeWithChoice(type, word);
    return isProse ? this.keepAsText(start, nameEnd) : this.knownTag(type, start, nameEnd);
  }

  endTag(start: number): number {
    const { input } = this;
    const { text } = input;
    const { builder, diagnostics } = this.context;
    const current = builder.currentType.name;
    const at = input.at(start);
    const usualEnd = start + current.length + '</>'.length;
    if (text.charCodeAt(usualEnd - 1) === GREATER_THAN && text.startsWith(current, start + 2)) {
      builder.endTag(current, at, input.offsetOf(usualEnd));
      return usualEnd;
    }
    const nameEnd = skipName(text, start + 2);
    const name = text.slice(start + 2, nameEnd).toUpperCase();
    const rest = matchAt(REST_OF_END_TAG, text, nameEnd);
    if (!rest) diagnostics.warning('markup-bad-tag', at, `the tag </${name}> does not end; add ">"`);
    const end = rest ? endOf(rest) : nameEnd;
    if (!FirstDialect.has(name) || this.context.dtd.elements.has(name))
      builder.endTag(name, at, input.offsetOf(end));
    else this.context.firstDialect.end(name, at, input.offsetOf(end));
    return end;
  }

  private oldStartTag(name: string, start: number, nameEnd: number, end: number): number {
    const type = this.context.firstDialect.start(name, this.input.text, nameEnd, this.input.at(start));
    if (type) return this.knownTag(type, start, nameEnd);
    this.context.builder.dropTag(this.input.at(start), this.input.offsetOf(end));
    return end;
  }

  private knownTag(type: ElementType, start: number, nameEnd: number): number {
    const { input } = this;
    const { builder, attributes, diagnostics } = this.context;
    const at = input.at(start);
    const { attributes: written, closing, end: tagEnd } = scanStartTag(input, nameEnd, type, diagnostics);
    const end = input.isXml && type.isEmpty && closing === 'tag' ? this.skipEndTag(type, tagEnd) : tagEnd;
    builder.startTag(type, attributes.read(type, written, input, at), closing, at, input.offsetOf(end));
    if (!(type.isEmpty && closing === 'null' && input.text[end] === '>')) return end;
    diagnostics.warning(
      'markup-bad-tag',
      at,
      `in SGML "/" ends the tag <${type.name}>, and ">" is text; remove the "/"`,
    );
    return builder.takesText ? end : end + 1;
  }

  /** XML may spell an empty element with both of its tags. */
  private skipEndTag(type: ElementType, start: number): number {
    const endTag = matchAt(/\s*<\/([\w.-]+)\s*>/y, this.input.text, start);
    return endTag?.[1]?.toUpperCase() === type.name ? endOf(endTag) : start;
  }

  /** `<>` starts another element like the current one, but far more often it is SML's "not equal". */
  private emptyTag(start: number): number {
    const { text } = this.input;
    const { builder } = this.context;
    const type = builder.currentType;
    const isOperator = text[start - 1] === ' ' && text[start + 2] === ' ';
    const canEnd = type.mayOmitEnd || matchAt(/[^<]*<\/>/y, text, start + 2) !== null;
    if (!isOperator && canEnd && builder.allows(type)) return this.knownTag(type, start, start + 1);
    return this.keepAsText(start, start + 2);
  }

  private unknownTag(name: string, start: number, nameEnd: number): number {
    const { input } = this;
    const rest = matchAt(REST_OF_UNKNOWN_TAG, input.text, nameEnd);
    if (!rest) return this.keepAsText(start, nameEnd);
    const upper = name.toUpperCase();
    if (FirstDialect.has(upper)) return this.oldStartTag(upper, start, nameEnd, endOf(rest));
    const meant = this.context.builder.unknownTag(upper, input.at(start));
    if (meant) return this.knownTag(meant, start, nameEnd);
    if (rest[1] !== undefined) this.droppedSlash = endOf(rest) + rest[1].length;
    return endOf(rest);
  }

  private keepAsText(start: number, end: number): number {
    const written = this.input.text.slice(start, end);
    const message = `to SGML "${written}" is the start of an element; write "&#60;" for a less-than sign`;
    this.context.diagnostics.warning('markup-unescaped', this.input.at(start), message);
    this.context.builder.text(this.input, start, end);
    return end;
  }
}
