import { escapeText, quoteAttribute, type Syntax } from '../write/mldoc/escape.ts';
import type { Markup, Tag } from '../write/mldoc/tag.ts';

export interface Style {
  readonly syntax: Syntax;
  /** XML tools see `SPEC` and `spec` as different names, so a file should keep to one. */
  readonly lowerCase?: boolean;
}

const names = (list: string): ReadonlySet<string> => new Set(list.split(/\s+/));

const BEGINS_LINE = names(
  `TITLE COPYRIGHT SECTION INTERFACE HEAD INCLFILE SIGNATURE STRUCTURE FUNCTOR OPAQUE SIGBODY SIGINSTANCE WHERETYPE SPEC
  VAL TYPE EQTYPE DATATYPE DATATYPEDEF CONS EXN SUBSTRUCT INCLUDE SHARING RAISES COMMENT PROTOTY PP ITEMIZE ENUM DESCRIP
  DTAG ITEM CODE`,
);
const AFTER_BLANK_LINE = names('SECTION INTERFACE SIGNATURE STRUCTURE FUNCTOR SIGINSTANCE SPEC');
const UNINDENTED = names('SECTION INTERFACE SIGNATURE STRUCTURE FUNCTOR');
const EMPTY = names('COPYRIGHT INCLFILE OPAQUE EQU');
const END_OMITTED = names(
  `SIGINSTANCE WHERETYPE SPEC VAL TYPE EQTYPE DATATYPEDEF CONS EXN SUBSTRUCT INCLUDE SHARING RAISES COMMENT PROTO PP DTAG
  ITEM ID TYPARAM TY`,
);
/** The start tag of a first child goes without saying here, if some text follows it. */
const START_OMITTED = names(
  'VAL>ID EXN>ID CONS>ID SUBSTRUCT>ID SIGINSTANCE>ID SHARING>ID PROTOTY>PROTO ITEM>PP',
);
/** Written as `<ARG/x/`. */
const SHORT = names('ARG CD EM BF SIGREF STRREF VALREF TYREF EXNREF CONREF');
const WRAPPED = names('PP EM BF');
const BARE_VALUE = names('FILE YEAR');

const WIDTH = 80;
const STEP = '  ';

/** Elements as an author would type them, starting at `indent`, with no line break at either end. */
export function serialize(markup: readonly Markup[], style: Style, indent = ''): string {
  const writer = new Writer(style);
  for (const item of markup) writer.write(item, indent);
  return writer.text().replace(/^\n+/, '');
}

class Writer {
  private readonly lines: string[] = [];
  private line = '';
  /** The last place in `line` where running text may break, and the indentation to go on with. */
  private gap: { offset: number; indent: string } | undefined;

  constructor(private readonly style: Style) {}

  text(): string {
    return [...this.lines, this.line].join('\n');
  }

  write(markup: Markup, indent: string, parent?: Tag): void {
    if (typeof markup !== 'string') this.writeTag(markup, indent, parent);
    else if (parent && WRAPPED.has(parent.name)) this.writeRunningText(markup, indent);
    else if (parent?.name === 'CODE') this.writeLines(markup, '');
    else if (parent?.name === 'TY' && (markup.includes('\n') || this.line.length + markup.length > WIDTH))
      this.writeLines(markup, indent);
    else this.append(escapeText(markup, this.style.syntax));
  }

  private writeTag(element: Tag, indent: string, parent: Tag | undefined): void {
    const { name, children } = element;
    const isSgml = this.style.syntax === 'sgml';
    const [first] = children;
    const implied =
      isSgml &&
      parent?.children[0] === element &&
      START_OMITTED.has(`${parent.name}>${name}`) &&
      !!first &&
      !beginsLine(first);
    if (beginsLine(element) && !implied) {
      if (followsBlankLine(element, parent)) this.startLine('');
      this.startLine(indent);
    }
    if (
      isSgml &&
      SHORT.has(name) &&
      children.length === 1 &&
      typeof first === 'string' &&
      !first.includes('/')
    ) {
      this.append(`<${name}${this.attributes(element)}/${escapeText(first, 'sgml')}/`);
      return;
    }
    if (!implied)
      this.append(`<${this.cased(name)}${this.attributes(element)}${EMPTY.has(name) && !isSgml ? '/' : ''}>`);
    const inner = beginsLine(element) && !UNINDENTED.has(name) && !implied ? indent + STEP : indent;
    for (const child of children) this.write(child, inner, element);
    if (EMPTY.has(name) || (isSgml && END_OMITTED.has(name))) return;
    if (name === 'CODE') this.startLine('');
    else if (children.some(beginsLine)) this.startLine(indent);
    this.append(`</${this.cased(name)}>`);
  }

  private attributes({ name: owner, attributes }: Tag): string {
    const isSgml = this.style.syntax === 'sgml';
    return Object.entries(attributes)
      .map(([name, value]) => {
        if (value === undefined || value === false) return '';
        if (value === true) return isSgml ? ` ${name}` : ` ${this.cased(name)}="${this.cased(name)}"`;
        const bare = isSgml && BARE_VALUE.has(name) && owner !== 'INCLFILE';
        return ` ${this.cased(name)}=${bare ? value : quoteAttribute(String(value))}`;
      })
      .join('');
  }

  private cased(name: string): string {
    return this.style.lowerCase ? name.toLowerCase() : name;
  }

  private writeRunningText(text: string, indent: string): void {
    text.split(/[ \t\n]+/).forEach((word, index, words) => {
      if (index > 0) {
        this.gap = { offset: this.line.length, indent };
        this.line += ' ';
      }
      // With the space that follows it, a lone `<` needs no escape.
      const followed = index < words.length - 1;
      const escaped = escapeText(followed ? `${word} ` : word, this.style.syntax);
      this.append(followed ? escaped.slice(0, -1) : escaped);
    });
  }

  private writeLines(text: string, indent: string): void {
    for (const line of escapeText(text, this.style.syntax).split('\n')) this.startLine(indent + line);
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

function beginsLine(markup: Markup): boolean {
  return typeof markup !== 'string' && BEGINS_LINE.has(markup.name);
}

function followsBlankLine(element: Tag, parent: Tag | undefined): boolean {
  if (element.name === 'PP') return parent !== undefined && UNINDENTED.has(parent.name);
  return AFTER_BLANK_LINE.has(element.name) && parent?.children[0] !== element;
}
