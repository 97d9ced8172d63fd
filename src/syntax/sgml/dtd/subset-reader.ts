import { matchAt, pattern } from '../../../base/patterns.ts';
import { endOf, isNameStart, NAME, skipName, skipSpace } from '../syntax/characters.ts';
import { skipComment, skipInstruction, startsComment } from '../syntax/comments.ts';
import { type Input, sgmlWithin } from '../syntax/input.ts';
import { MarkedSections, SECTION_END } from '../syntax/marked-sections.ts';
import { SGML_INSTRUCTION, STAND_INS } from '../syntax/xml.ts';
import type { Declarations } from './declarations.ts';

// Every command reads the DTD, and most of it is plain comments and SDATA entities, so those take one match each.
const PLAIN_COMMENT = /<!--[^-]*(?:-[^-]+){0,64}-->/;
const PLAIN_SDATA = pattern()`<!ENTITY\s+(${NAME})\s+SDATA\s+"([^"%&]*)">`;
const ROUTINE = pattern('y')`\s*(?:${PLAIN_COMMENT}|${PLAIN_SDATA})`;
const PLAIN_DECLARATION = /<!([A-Z]+)\s([^<>"']*)(?=>)/y;
const DECLARATION_PART = /"[^"]*"|'[^']*'|--[\s\S]*?--|[\w.][\w.-]*|[^<>"'\w.-]+|-/y;
const LONGEST_STEP_BACK = 1024;
const FORMS = new Map([
  ['ENTITY', 'write <!ENTITY name "text">, <!ENTITY name SDATA "text"> or <!ENTITY name SYSTEM "file">'],
  ['ELEMENT', 'write <!ELEMENT name - - (model)>'],
  ['ATTLIST', 'write <!ATTLIST element name type default>'],
]);

/** Reads a sequence of declarations: a DTD, a parameter entity, or the internal subset of a document. */
export class SubsetReader {
  private readonly sections: MarkedSections;
  private standIns = new Set<string>();
  private isAfterFault = false;

  constructor(
    private readonly input: Input,
    private readonly declarations: Declarations,
  ) {
    this.sections = new MarkedSections(input, declarations.entities, declarations.diagnostics);
  }

  readAll(): void {
    this.read(0, () => false);
  }

  /** Stops at the `]` that ends the subset or, if that is missing, at the first tag. */
  readInternal(start: number): number {
    const { text } = this.input;
    return this.read(start, (offset) =>
      text[offset] === ']'
        ? !this.sections.isOpen
        : text[offset] === '<' && isNameStart(text.charCodeAt(offset + 1)),
    );
  }

  private read(start: number, isEnd: (offset: number) => boolean): number {
    const { text } = this.input;
    let offset = start;
    for (;;) {
      offset = skipSpace(text, this.readRoutine(offset));
      if (offset >= text.length || isEnd(offset)) break;
      const end = this.readMarkup(offset);
      if (end === undefined) this.fault(offset, 'only declarations and comments may stand here; remove this');
      else this.isAfterFault = false;
      offset = end ?? this.nextMarkup(offset);
    }
    this.sections.finish();
    return offset;
  }

  private readRoutine(start: number): number {
    const { text } = this.input;
    let offset = start;
    ROUTINE.lastIndex = start;
    for (let match = ROUTINE.exec(text); match; match = ROUTINE.exec(text)) {
      if (match[1] !== undefined) this.declarations.declareSystemData(match[1], match[2] ?? '');
      offset = ROUTINE.lastIndex;
    }
    return offset;
  }

  private readMarkup(start: number): number | undefined {
    const { text } = this.input;
    if (text.startsWith('<!', start) && isNameStart(text.charCodeAt(start + 2)))
      return this.readDeclaration(start);
    if (text[start] === '%' && isNameStart(text.charCodeAt(start + 1))) return this.readReference(start);
    if (text.startsWith('<?', start)) return this.readInstruction(start);
    if (startsComment(text, start)) return skipComment(this.input, start, this.declarations.diagnostics);
    if (this.sections.isOpen && text.startsWith(SECTION_END, start)) {
      this.sections.close();
      return start + SECTION_END.length;
    }
    const section = this.sections.open(start);
    return section?.status === 'INCLUDE'
      ? section.contentStart
      : section && section.contentEnd + SECTION_END.length;
  }

  private readReference(start: number): number {
    const { text } = this.input;
    const end = skipName(text, start + 1);
    this.declarations.entities.enterParameter(text.slice(start + 1, end), this.input.at(start), (input) =>
      new SubsetReader(input, this.declarations).readAll(),
    );
    return text[end] === ';' ? end + 1 : end;
  }

  private readInstruction(start: number): number {
    const { input, declarations } = this;
    const end = skipInstruction(input, start, declarations.diagnostics);
    if (input.isXml && input.text.startsWith(STAND_INS, start)) {
      this.standIns = new Set(input.text.slice(start + STAND_INS.length, end - 2).split(/\s+/));
    }
    if (input.isXml && input.text.startsWith(SGML_INSTRUCTION, start)) {
      const base = start + SGML_INSTRUCTION.length;

      new SubsetReader(sgmlWithin(input, base, end - 2), declarations).readAll();
    }
    return end;
  }

  private readDeclaration(start: number): number {
    const { input, declarations } = this;
    const { keyword, body, stop } = scanDeclaration(input.text, start);
    const isClosed = input.text[stop] === '>';
    if (isClosed && this.standIns.size > 0 && this.standIns.has(body.split(/\s/, 1).join())) return stop + 1;
    if (isClosed && declarations.declare(keyword, body, input, input.at(start))) return stop + 1;
    const remedy = FORMS.get(keyword) ?? 'only ENTITY, ELEMENT, ATTLIST and NOTATION are known';
    this.isAfterFault = false;
    this.fault(start, `this ${keyword} declaration cannot be read; ${remedy}`);
    // A missing quote makes a declaration run into the next one, so reading goes back for that.
    const from = Math.max(start + 2, stop - LONGEST_STEP_BACK);
    return matchAt(/<!|\]\s*>/g, input.text, from)?.index ?? input.text.length;
  }

  private nextMarkup(start: number): number {
    return matchAt(/[<\]%]/g, this.input.text, start + 1)?.index ?? this.input.text.length;
  }

  private fault(offset: number, message: string): void {
    if (!this.isAfterFault)
      this.declarations.diagnostics.warning('markup-bad-declaration', this.input.at(offset), message);
    this.isAfterFault = true;
  }
}

/** `body` has no comments, and `stop` is at the `>` if there is one. */
function scanDeclaration(text: string, start: number): { keyword: string; body: string; stop: number } {
  const plain = matchAt(PLAIN_DECLARATION, text, start);
  if (plain && !plain[0].includes('--')) {
    return { keyword: plain[1] ?? '', body: plain[2]?.trim() ?? '', stop: endOf(plain) };
  }
  let stop = skipName(text, start + 2);
  const keyword = text.slice(start + 2, stop).toUpperCase();
  let body = '';
  for (let part = matchAt(DECLARATION_PART, text, stop); part; part = DECLARATION_PART.exec(text)) {
    body += part[0].startsWith('--') ? ' ' : part[0];
    stop = endOf(part);
  }
  return { keyword, body: body.trim(), stop };
}
