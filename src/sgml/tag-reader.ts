import type { Context } from './context.ts';
import type { ElementType } from './dtd/element-type.ts';
import { endOf, matchAt, skipName, skipSpace } from './syntax/characters.ts';
import type { Input } from './syntax/input.ts';
import { scanStartTag } from './syntax/tags.ts';

/** What follows the name in something that is surely meant as a tag, unlike `i<n and n>0`. */
const REST_OF_UNKNOWN_TAG =
  /(?:\s+[\w.:-]+\s*=\s*(?:"[^"<]*"|'[^'<]*'|[\w.-]+)){0,32}\s*(?:\/?>|\/(?=([^/<\n]*)\/))/y;

/** Reads the start and end tags of one input. Each method takes the offset of `<` and gives the one after the tag. */
export class TagReader {
  /** The offset of the slash that ends an unknown element. */
  droppedSlash = -1;

  constructor(
    private readonly input: Input,
    private readonly context: Context,
  ) {}

  startTag(start: number): number {
    const { text } = this.input;
    const { dtd, builder } = this.context;
    const nameEnd = skipName(text, start + 1);
    const name = text.slice(start + 1, nameEnd);
    // `<>` starts another element like the current one.
    const type = name
      ? (dtd.elements.get(name) ?? dtd.elements.get(name.toUpperCase()))
      : builder.currentType;
    return type ? this.knownTag(type, start, nameEnd) : this.unknownTag(name, start, nameEnd);
  }

  endTag(start: number): number {
    const { input } = this;
    const { text } = input;
    const nameEnd = skipName(text, start + 2);
    const name = text.slice(start + 2, nameEnd).toUpperCase();
    const close = skipSpace(text, nameEnd);
    let end = text[close] === '>' ? close + 1 : close;
    if (end === close && text[close] !== '<') {
      end = nameEnd;
      this.context.diagnostics.warning(
        'markup-bad-tag',
        input.at(start),
        `the tag </${name}> does not end; add ">"`,
      );
    }
    this.context.builder.endTag(name, input.at(start), input.at(end).offset);
    return end;
  }

  private knownTag(type: ElementType, start: number, nameEnd: number): number {
    const { input } = this;
    const { builder, attributes, diagnostics } = this.context;
    const at = input.at(start);
    const { attributes: written, closing, end: tagEnd } = scanStartTag(input, nameEnd, type, diagnostics);
    const end = input.isXml && type.isEmpty && closing === 'tag' ? this.skipEndTag(type, tagEnd) : tagEnd;
    builder.startTag(type, attributes.read(type, written, input, at), closing, at, input.at(end).offset);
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

  private unknownTag(name: string, start: number, nameEnd: number): number {
    const { input } = this;
    const { builder } = this.context;
    builder.dropTag(name.toUpperCase(), input.at(start));
    const rest = matchAt(REST_OF_UNKNOWN_TAG, input.text, nameEnd);
    if (rest?.[1] !== undefined) this.droppedSlash = endOf(rest) + rest[1].length;
    if (rest) return endOf(rest);
    builder.text(input, start, nameEnd);
    return nameEnd;
  }
}
