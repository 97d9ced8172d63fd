import type { Location } from '../../base/source-file.ts';
import type { ParseContext } from './context.ts';
import type { Entity } from './entities.ts';
import { isNameStart } from './syntax/characters.ts';
import { skipComment, skipInstruction, startsComment } from './syntax/comments.ts';
import { entityInput, type Input } from './syntax/input.ts';
import { MarkedSections, SECTION_END } from './syntax/marked-sections.ts';
import { functionCharacter, referencedCharacter, scanReference } from './syntax/references.ts';
import { XML_ENTITIES } from './syntax/xml.ts';
import { TagReader } from './tag-reader.ts';

const DELIMITER = /<[A-Za-z!?>]|<\/[A-Za-z>]|&[A-Za-z#_À-\uD7FF]|\/|\]\]>/g;

/** Reads the content of a document, or of an entity in it, into the tree. */
export class ContentReader {
  readonly tags: TagReader;
  private readonly sections: MarkedSections;

  constructor(
    private readonly input: Input,
    private readonly context: ParseContext,
  ) {
    this.tags = new TagReader(input, context);
    this.sections = new MarkedSections(input, context.entities, context.diagnostics);
  }

  read(from: number): void {
    const { input } = this;
    const { text } = input;
    const { builder } = this.context;
    let offset = from;
    for (let start = this.findMarkup(offset); start >= 0; start = this.findMarkup(offset)) {
      if (offset < start) builder.text(input, offset, start);
      offset = this.readMarkup(start);
    }
    if (offset < text.length) builder.text(input, offset, text.length);
    this.sections.finish();
  }

  /** Reads text in which only references are markup. In a marked section, all of its white space is data. */
  readText(from: number, to: number, kind: 'text' | 'characters'): void {
    const run = this.input.text.slice(from, to);
    let offset = from;
    for (let index = run.indexOf('&'); index >= 0; index = run.indexOf('&', offset - from)) {
      if (offset < from + index) this.context.builder[kind](this.input, offset, from + index);
      offset = this.readReference(from + index);
    }
    if (offset < to) this.context.builder[kind](this.input, offset, to);
  }

  /** Passes over a comment, an instruction or a part of a marked section. */
  skip(
    kind: 'comment' | 'instruction' | 'ignored-section' | 'section-delimiter',
    start: number,
    end: number,
  ): number {
    this.context.trace?.add({ kind, start, end });
    this.context.builder.markup();
    return end;
  }

  readCdata(start: number, contentStart: number, contentEnd: number): number {
    const { builder, trace } = this.context;
    const end = contentEnd + SECTION_END.length;
    builder.markup();
    if (contentStart < contentEnd) builder.beginText(this.input.at(start));
    trace?.add({ kind: 'cdata', start, end });
    builder.characters(this.input, contentStart, contentEnd);
    builder.markup();
    return end;
  }

  /** `test` and `lastIndex` find it with no allocation. */
  private findMarkup(from: number): number {
    const { text } = this.input;
    DELIMITER.lastIndex = from;
    while (DELIMITER.test(text)) {
      const last = DELIMITER.lastIndex - 1;
      if (text[last] === '/') {
        if (this.context.builder.awaitsSlash || last === this.tags.droppedSlash) return last;
      } else if (text[last - 1] === ']') {
        if (this.sections.isOpen) return last - 2;
      } else {
        return text[last - 1] === '/' ? last - 2 : last - 1;
      }
    }
    return -1;
  }

  private readMarkup(start: number): number {
    const { input } = this;
    switch (input.text[start]) {
      case '&':
        return this.readReference(start);
      case '/':
        if (start !== this.tags.droppedSlash)
          this.context.builder.slash(input.at(start), input.offsetOf(start + 1));
        return start + 1;
      case ']':
        this.sections.close();
        return this.skip('section-delimiter', start, start + SECTION_END.length);
    }
    switch (input.text[start + 1]) {
      case '/':
        return this.tags.endTag(start);
      case '!':
        return this.readDeclaration(start);
      case '?':
        return this.readInstruction(start);
      default:
        return this.tags.startTag(start);
    }
  }

  private readInstruction(start: number): number {
    const end = skipInstruction(this.input, start, this.context.diagnostics);
    if (end > start + '<?'.length) return this.skip('instruction', start, end);
    this.context.builder.text(this.input, start, end);
    return end;
  }

  private readDeclaration(start: number): number {
    const { input } = this;
    const { builder, diagnostics } = this.context;
    if (startsComment(input.text, start))
      return this.skip('comment', start, skipComment(input, start, diagnostics));
    const section = this.sections.open(start);
    switch (section?.status) {
      case 'INCLUDE':
        return this.skip('section-delimiter', start, section.contentStart);
      case 'IGNORE':
        return this.skip('ignored-section', start, section.contentEnd + SECTION_END.length);
      case 'CDATA':
        return this.readCdata(start, section.contentStart, section.contentEnd);
      case 'RCDATA':
        if (section.contentStart < section.contentEnd) builder.beginText(input.at(start));
        this.skip('section-delimiter', start, section.contentStart);
        this.readText(section.contentStart, section.contentEnd, 'characters');
        return this.skip('section-delimiter', section.contentEnd, section.contentEnd + SECTION_END.length);
      case undefined:
        builder.text(input, start, start + 2);
        if (input.text[start + 2] === '[' || isNameStart(input.text.charCodeAt(start + 2))) {
          const message =
            'this is no comment or marked section, and declarations belong in the DOCTYPE; move it, or write "&#60;!"';
          diagnostics.warning('markup-bad-declaration', input.at(start), message);
        }
        return start + 2;
    }
  }

  private readReference(start: number): number {
    const { input } = this;
    const { builder, entities, trace, diagnostics } = this.context;
    const reference = scanReference(input.text, start);
    if (!reference) {
      builder.text(input, start, start + 1);
      return start + 1;
    }
    const { name, written, end } = reference;
    const at = input.at(start);
    const isCharacter = name.startsWith('#') || (input.isXml && XML_ENTITIES.has(name));
    const meaning = isCharacter
      ? (XML_ENTITIES.get(name) ?? referencedCharacter(name, at, diagnostics))
      : entities.referenced(name, at);
    if (meaning === undefined) {
      builder.text(input, start, end);
      return end;
    }
    if (typeof meaning !== 'string') this.readEntity(name, meaning, at);
    else if (functionCharacter(name) === undefined) builder.data('text', meaning, at);
    else if (meaning) builder.text(entityInput(meaning, at, false), 0, 1);
    trace?.add({ kind: 'reference', name, start, end });
    if (written.endsWith('\n')) builder.startLine();
    return end;
  }

  private readEntity(name: string, entity: Entity, at: Location): void {
    const { builder, entities, diagnostics } = this.context;
    if (entity.kind === 'sdata' || entity.kind === 'cdata') {
      entities.charge(entity.text, at);
      builder.data(entity.kind === 'sdata' ? 'sdata' : 'text', entity.text, at);
    } else if (entity.kind === 'pi') {
      builder.markup();
    } else if (entity.kind === 'file' && entity.content === 'binary') {
      diagnostics.warning(
        'markup-misplaced',
        at,
        `entity "${name}" is not text; name it in an attribute instead`,
      );
    } else {
      // Tags that the entity's first word implies then stand before the reference, where a rewrite can put them.
      if (entity.kind === 'text' && /^[^\s<&/\]]/.test(entity.text)) builder.beginText(at);
      entities.enter(name, entity, at, (input) => {
        if (entity.kind === 'file' && entity.content === 'characters')
          return builder.data('text', input.text, at);
        if (entity.kind === 'file' && input.text) builder.startLine();
        new ContentReader(input, this.context).read(0);
      });
    }
  }
}
