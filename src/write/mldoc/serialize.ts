import type { Syntax } from '../../syntax/sgml/convert/convert.ts';
import type { Dtd } from '../../syntax/sgml/dtd/dtd.ts';
import { escapeText, quoteAttribute } from './escape.ts';
import { ENTITY, type Markup, type Tag } from './tag.ts';

export interface Dialect {
  /** Says which tags may be omitted. */
  readonly dtd: Dtd;
  readonly syntax: Syntax;
  /** XML tools see `SPEC` and `spec` as different names, so a file should keep to one. */
  readonly lowerCase?: boolean;
}

const names = (list: string): ReadonlySet<string> => new Set(list.split(/\s+/));

// These lists are only a matter of layout.
const BEGINS_LINE = names(
  `TITLE AUTHOR VERSION COPYRIGHT SECTION INTERFACE HEAD SEEALSO INCLFILE SIGNATURE STRUCTURE FUNCTOR OPAQUE SIGBODY
  SIGINSTANCE WHERETYPE SPEC SPECBREAK VAL TYPE EQTYPE DATATYPE DATATYPEDEF CONS EXN SUBSTRUCT INCLUDE SHARING RAISES
  COMMENT PROTOTY PP ITEMIZE ENUM DESCRIP DTAG ITEM CODE EXAMPLE QUESTION IMPLNOTE RATIONALE SYSNOTE FLOAT CAPTION
  FIGURE TABLE COL TR DISPLAYMATH EQNARRAY EQN GRAMMAR GRAM.PROD GRAM.RHS REGEXP`,
);
const UNINDENTED = names('SECTION INTERFACE SIGNATURE STRUCTURE FUNCTOR');
const AFTER_BLANK_LINE = new Set([...UNINDENTED, 'SIGINSTANCE', 'SPEC', 'SPECBREAK', 'FLOAT']);
/** Their end tags are written even if they may be omitted. */
const CLOSED = names('TITLE HEAD INTERFACE SIGBODY PROTOTY');
/** Written as `<ARG/x/`. */
const SHORT = names('ARG CD KW EM IT BF TT SIGREF STRREF FCTREF VALREF TYREF EXNREF CONREF');
const BARE_VALUE = /^(?:FILE|YEAR|MONTH|DAY|DOCUMENT|STATUS|ALIGN|CAPALIGN|COLSPAN|COUNT|MARK)$/;

/** Running text is wrapped, a type keeps its lines but is indented, and other text stays as it is. */
type Flow = 'running' | 'type' | 'fixed';

const FLOWS = new Map<string, Flow>([
  ['PP', 'running'],
  ['TD', 'running'],
  ['CAPTION', 'running'],
  ['TY', 'type'],
  ['CD', 'fixed'],
  ['CODE', 'fixed'],
]);

const WIDTH = 80;
const STEP = '  ';

/** Elements as an author would type them, starting at `indent`, with no line break at either end. */
export function serialize(tags: readonly Tag[], dialect: Dialect, indent = ''): string {
  const writer = new MarkupWriter(dialect);
  for (const each of tags) writer.writeTag(each, indent, 'fixed');
  return writer.text().replace(/^\n+/, '');
}

class MarkupWriter {
  private readonly lines: string[] = [];
  private line = '';
  /** The last place in `line` where running text may break, and the indentation to go on with. */
  private gap: { offset: number; indent: string } | undefined;
  private readonly isSgml: boolean;

  constructor(private readonly dialect: Dialect) {
    this.isSgml = dialect.syntax === 'sgml';
  }

  text(): string {
    return [...this.lines, this.line].join('\n');
  }

  writeTag(element: Tag, indent: string, flow: Flow, parent?: Tag): void {
    const { name, children } = element;
    const type = this.dialect.dtd.elements.get(name);
    const implied = this.isSgml && type?.mayOmitStart && parent && this.goesWithoutSaying(element, parent);
    if (beginsLine(element) && !implied) {
      if (followsBlankLine(element, parent)) this.startLine('');
      this.startLine(indent);
    }
    const whole = this.inOnePiece(element);
    if (!implied) this.append(whole ?? `${this.opening(element)}>`);
    if (whole !== undefined) return;
    const inner = beginsLine(element) && !UNINDENTED.has(name) && !implied ? indent + STEP : indent;
    const holdsOnlyText = type?.model().symbols().length === 1 && type.model().isMixed;
    this.writeContent(element, inner, FLOWS.get(name) ?? (holdsOnlyText ? 'fixed' : flow));
    // Within text, what follows an element would otherwise run into it.
    const isInText = parent && this.dialect.dtd.elements.get(parent.name)?.model().isMixed;
    if (this.isSgml && type?.mayOmitEnd && !CLOSED.has(name) && !isInText) return;
    if (name === 'CODE') this.startLine('');
    else if (children.some(beginsLine)) this.startLine(indent);
    this.append(`</${this.cased(name)}>`);
  }

  /** A reference to an entity, an empty element, or a short one. */
  private inOnePiece(element: Tag): string | undefined {
    const { name, children } = element;
    const [text] = children;
    if (name === ENTITY) return `&${text};`;
    if (this.dialect.dtd.elements.get(name)?.isEmpty)
      return this.opening(element) + (this.isSgml ? '>' : '/>');
    if (!this.isSgml || !SHORT.has(name) || children.length !== 1 || typeof text !== 'string')
      return undefined;
    // A long phrase must be free to wrap.
    const isShort = !/[/\n]/.test(text) && (name === 'CD' || text.length < WIDTH / 2);
    return isShort ? `${this.opening(element)}/${escapeText(text, 'sgml')}/` : undefined;
  }

  /** A first child needs no start tag if nothing else could stand there, and some text follows. */
  private goesWithoutSaying(element: Tag, parent: Tag): boolean {
    const [first] = element.children;
    if (parent.children[0] !== element || first === undefined || beginsLine(first)) return false;
    return this.dialect.dtd.elements.get(parent.name)?.model().start.expected().length === 1;
  }

  private writeContent(element: Tag, indent: string, flow: Flow): void {
    if (element.name === 'CODE') this.startLine('');
    if (element.name === 'TY') {
      const text = textOf(element);
      if (text.includes('\n') || this.line.length + text.length > WIDTH) this.startLine(indent);
    }
    for (const child of element.children) {
      if (typeof child !== 'string') this.writeTag(child, indent, flow, element);
      else if (flow === 'running') this.writeRunningText(child, indent);
      else this.writeLines(child, flow === 'type' ? indent : '');
    }
  }

  /** A start tag without its last character. */
  private opening({ name: owner, attributes }: Tag): string {
    const list = Object.entries(attributes).map(([name, value]) => {
      if (value === undefined || value === false) return '';
      if (value === true) return this.isSgml ? ` ${name}` : ` ${this.cased(name)}="${this.cased(name)}"`;
      const bare = this.isSgml && BARE_VALUE.test(name) && owner !== 'INCLFILE';
      return ` ${this.cased(name)}=${bare ? value : quoteAttribute(String(value))}`;
    });
    return `<${this.cased(owner)}${list.join('')}`;
  }

  private cased(name: string): string {
    return this.dialect.lowerCase ? name.toLowerCase() : name;
  }

  private writeRunningText(text: string, indent: string): void {
    text.split(/[ \t\n]+/).forEach((word, index, words) => {
      if (index > 0) {
        this.gap = { offset: this.line.length, indent };
        this.line += ' ';
      }
      // With the space that follows it, a lone `<` needs no escape.
      const followed = index < words.length - 1;
      const escaped = escapeText(followed ? `${word} ` : word, this.dialect.syntax);
      this.append(followed ? escaped.slice(0, -1) : escaped);
    });
  }

  private writeLines(text: string, indent: string): void {
    const [first = '', ...rest] = escapeText(text, this.dialect.syntax).split('\n');
    this.append(first);
    for (const line of rest) this.startLine(indent + line);
  }

  private append(text: string): void {
    this.line += text;
    if (this.line.length <= WIDTH || !this.gap) return;
    const { offset, indent } = this.gap;
    const rest = this.line.slice(offset + 1);
    this.line = this.line.slice(0, offset);
    this.startLine(indent + rest);
  }

  private startLine(text: string): void {
    this.lines.push(this.line);
    this.line = text;
    this.gap = undefined;
  }
}

function textOf(markup: Markup): string {
  return typeof markup === 'string' ? markup : markup.children.map(textOf).join('');
}

function beginsLine(markup: Markup): boolean {
  return typeof markup !== 'string' && BEGINS_LINE.has(markup.name);
}

function followsBlankLine(element: Tag, parent: Tag | undefined): boolean {
  if (element.name === 'PP') return parent !== undefined && UNINDENTED.has(parent.name);
  return AFTER_BLANK_LINE.has(element.name) && parent?.children[0] !== element;
}
