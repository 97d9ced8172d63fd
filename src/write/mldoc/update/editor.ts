import type { Location, SourceFile } from '../../../base/source-file.ts';
import { isElement, rawText, trimmedText } from '../../../read/mldoc/elements.ts';
import { unstatedClause } from '../../../read/mldoc/types.ts';
import type { Dtd } from '../../../syntax/sgml/dtd/dtd.ts';
import { isXml } from '../../../syntax/sgml/syntax/xml.ts';
import type { Element } from '../../../syntax/sgml/tree.ts';
import type { Type } from '../../../syntax/sml/ast.ts';
import { escapeText } from '../escape.ts';
import { type Dialect, serialize } from '../serialize.ts';
import type { Tag } from '../tag.ts';
import { remarksOnClause } from './clause.ts';
import type { Edit } from './edits.ts';
import { remarksIn } from './prose.ts';
import { retyped } from './retype.ts';

const LONGEST_INDENT = 200;

/** Collects small changes to a document's text, in the document's own syntax and indentation. */
export class Editor {
  readonly edits: Edit[] = [];
  private readonly dialect: Dialect;
  private readonly parents = new Map<Element, Element>();
  private readonly byLocation = new Map<Location, Element>();
  /** The start of each comment by its end, and the other way round. */
  private readonly remarkEnds: ReadonlyMap<number, number>;
  private readonly remarkStarts: ReadonlyMap<number, number>;

  constructor(
    private readonly source: SourceFile,
    root: Element,
    dtd: Dtd,
  ) {
    const xml = isXml(source.text);
    this.dialect = {
      dtd,
      syntax: xml ? 'xml' : 'sgml',
      lowerCase: xml && /<(?:sigbody|inclfile|title)/.test(source.text),
    };
    this.remarkStarts = new Map(
      remarksIn(source.text).map(({ text, offset }) => [offset + text.length, offset]),
    );
    this.remarkEnds = new Map(Array.from(this.remarkStarts, ([end, start]) => [start, end]));
    this.index(root);
  }

  /** The nearest element of one of these names around something that the model places `at`. */
  enclosing(at: Location, names: readonly string[]): Element | undefined {
    let element = this.byLocation.get(at);
    while (element && !names.includes(element.name)) element = this.parents.get(element);
    return element;
  }

  /** False for an element that an entity brings in. */
  canEdit({ at, name }: Element): boolean {
    return (
      at.source === this.source &&
      this.source.text.slice(at.offset, at.offset + name.length + 1).toUpperCase() === `<${name}`
    );
  }

  insertAfter(element: Element, tags: readonly Tag[], blankLine: boolean): void {
    const offset = this.pastRemarks(element);
    const text = serialize(tags, this.dialect, this.indentOf(element));
    this.add(offset, offset, `${this.missingEndTags(element)}${blankLine ? '\n\n' : '\n'}${text}`);
  }

  insertBefore(element: Element, tags: readonly Tag[], blankLine: boolean): void {
    const indent = this.indentOf(element);
    const text = serialize(tags, this.dialect, indent).trimStart();
    this.add(element.at.offset, element.at.offset, `${text}${blankLine ? '\n\n' : '\n'}${indent}`);
  }

  /** Gives an element its first children. `<X/>` is opened up for them. */
  fill(element: Element, tags: readonly Tag[]): void {
    const indent = this.indentOf(element);
    const text = `\n${serialize(tags, this.dialect, `${indent}  `)}`;
    const { contentStart: start, at, name } = element;
    if (this.dialect.syntax === 'sgml' || !this.source.text.startsWith('/>', start - 2))
      this.add(start, start, text);
    else
      this.add(
        start - 2,
        start,
        `>${text}\n${indent}</${this.source.text.slice(at.offset + 1, at.offset + 1 + name.length)}>`,
      );
  }

  /** Puts a tag on the same line, just before an element or after it. */
  insertInline(element: Element, side: 'before' | 'after', added: Tag): void {
    const offset = side === 'before' ? element.at.offset : this.endOf(element);
    const startTag = side === 'before' && !this.canEdit(element) ? `<${element.name}>` : '';
    this.add(offset, offset, serialize([added], this.dialect) + startTag);
  }

  replace(element: Element, replacement: Tag | undefined): void {
    const text = replacement
      ? serialize([replacement], this.dialect, this.indentOf(element)).trimStart()
      : '';
    this.overwrite(element.at.offset, this.endOf(element), text);
  }

  /** Rewrites the text of a TY, keeping its comments, and the TYREF around each name that had one. */
  replaceType(ty: Element, type: Type): void {
    const { text } = this.source;
    const references = ty.children.filter((child): child is Element => isElement(child, ['TYREF']));
    const marked = new Map(
      references.map((each) => [trimmedText(each.children, 'sml'), text.slice(each.at.offset, each.end)]),
    );
    const old = unstatedClause(ty) === undefined ? rawText(ty.children, 'sml') : remarksOnClause(ty, type);
    const written = retyped(old, type)
      .map((token) => (token.name && marked.get(token.text)) ?? escapeText(token.text, this.dialect.syntax))
      .join('');
    const end = this.trimBack(ty.contentEnd, ty.contentStart);
    const start = ty.contentStart + Math.max(0, text.slice(ty.contentStart, end).search(/\S/));
    this.overwrite(start, end, written.replaceAll('\n', `\n${this.indentOf(ty)}    `));
  }

  private index(element: Element): void {
    this.byLocation.set(element.at, element);
    for (const child of element.children) {
      if (child.kind !== 'element') this.byLocation.set(child.at, element);
      else {
        this.parents.set(child, element);
        this.index(child);
      }
    }
  }

  private add(start: number, end: number, text: string): void {
    this.edits.push({ start, end, text });
  }

  private overwrite(start: number, end: number, text: string): void {
    const remarks = remarksIn(this.source.text.slice(start, end)).map((remark) => ` ${remark.text}`);
    this.add(start, end, text + remarks.join(''));
  }

  /** With its end tag omitted, an element runs on to the next tag; the space and comments there are not its own. */
  private endOf({ end, contentEnd, contentStart }: Element): number {
    return end > contentEnd ? end : this.trimBack(end, contentStart);
  }

  /** The end of an element's last line. If its end tag is omitted, the comments just under it are its own too. */
  private pastRemarks(element: Element): number {
    const { text } = this.source;
    const gap = element.end > element.contentEnd ? /[ \t]*/y : /[ \t]*\n?[ \t]*/y;
    let end = this.endOf(element);
    for (;;) {
      gap.lastIndex = end;
      gap.test(text);
      const remarkEnd = this.remarkEnds.get(gap.lastIndex);
      if (remarkEnd === undefined) return end;
      end = remarkEnd;
    }
  }

  private trimBack(from: number, limit: number): number {
    let end = from;
    for (;;) {
      while (end > limit && /\s/.test(this.source.text.charAt(end - 1))) end--;
      const start = this.remarkStarts.get(end);
      if (start === undefined || start < limit) return end;
      end = start;
    }
  }

  /** A SPEC that follows would otherwise fall into a substructure's SIGBODY that was left open. */
  private missingEndTags(element: Element): string {
    const last = element.children.findLast((child) => child.kind === 'element');
    if (element.end > element.contentEnd) return '';
    return (last ? this.missingEndTags(last) : '') + (element.name === 'SIGBODY' ? '</SIGBODY>' : '');
  }

  private indentOf({ at }: Element): string {
    const start = this.source.offsetOfLine(this.source.position(at.offset).line);
    return /^[ \t]*/.exec(this.source.text.slice(start, start + LONGEST_INDENT))?.[0] ?? '';
  }
}
