import { BLANK, type CommentLine, cutLine, dedent, trimBlank } from './lines.ts';
import { isProse, isRule, opensDeclaration } from './wording.ts';

/** A stretch of a comment that makes one block. A `display` keeps its lines as they are. */
export interface Segment {
  readonly kind: 'paragraph' | 'display' | 'fence' | 'list' | 'rule';
  readonly lines: readonly CommentLine[];
}

const FENCE = /^(?:`{3,}(?=[^`]*$)|~{3,}(?=[^~]*$))/;
const BULLET = /^(?:[-*+•]|\(?\d{1,3}[.)]) +(?=\S)/;
const LABELLED = /^[\w']+ *(?::|--) +\S/;
const TABLE_DELIMITER = /^(?=.*\|)(?=.*-)[-:| ]+$/;
const OPERATOR = /\s(?:=|=>|==>|->)\s/;
/** A line of prose that is this long was probably broken only to fit. */
const FULL_LINE = 45;

/** Tells prose from lists, code and drawings by how they are laid out. */
export function segmentsOf(lines: readonly CommentLine[], isMarkdown: boolean): Segment[] {
  if (lines.length === 1 && !BULLET.test(lines[0]?.text ?? '')) return [{ kind: 'paragraph', lines }];
  const found: { kind: Segment['kind']; start: number; end: number }[] = [];
  const reader = new SegmentReader(lines, isMarkdown);
  // A line of code or of a drawing that is not indented still belongs to the display that it touches.
  const isFragment = (start: number, end: number): boolean =>
    !isMarkdown &&
    lines
      .slice(start, end)
      .every(({ text }) => !isProse(text) && /[=(){}|]|^end$/.test(text) && !/[:.]$/.test(text));
  for (let start = 0; start < lines.length; start++) {
    if (lines[start]?.text === '') continue;
    const [kind, end] = reader.read(start);
    const last = found.at(-1);
    const touches = !!last && lines[start - 1]?.text !== '';
    const joins =
      kind === 'display'
        ? last?.kind === 'display' ||
          (touches && last.kind === 'paragraph' && isFragment(last.start, last.end))
        : touches &&
          last.kind === 'display' &&
          (kind === 'rule' || (kind === 'paragraph' && isFragment(start, end)));
    if (last && joins) Object.assign(last, { kind: 'display', end });
    else found.push({ kind, start, end });
    start = end - 1;
  }
  return found.map(({ kind, start, end }) => ({ kind, lines: trimBlank(lines.slice(start, end)) }));
}

/** The line after the fenced block or `<pre>` that opens at `start`, if one does. */
export function endOfFence(lines: readonly CommentLine[], start: number): number | undefined {
  const text = lines[start]?.text ?? '';
  const fence = FENCE.exec(text)?.[0];
  if (!fence && !/^<pre[ >]/i.test(text)) return undefined;
  const closes = (line: string): boolean =>
    fence ? line.startsWith(fence) && isUniform(line) : /<\/pre>/i.test(line);
  let end = fence ? start + 1 : start;
  while (end < lines.length && !closes(lines[end]?.text ?? '')) end++;
  return Math.min(end + 1, lines.length);
}

/** The items of a list segment, each with its marker. */
export function itemsOf(lines: readonly CommentLine[]): { marker: string; lines: CommentLine[] }[] {
  const margin = lines[0]?.indent ?? 0;
  const items: { marker: string; first: CommentLine; rest: CommentLine[] }[] = [];
  for (const line of lines) {
    const marker = line.indent < margin + 2 ? BULLET.exec(line.text)?.[0] : undefined;
    if (marker) items.push({ marker: marker.trim(), first: cutLine(line, marker.length), rest: [] });
    else items.at(-1)?.rest.push(line);
  }
  return items.map(({ marker, first, rest }) => ({
    marker,
    lines: [{ ...first, indent: 0 }, ...dedent(rest, first.indent)],
  }));
}

function isUniform(text: string): boolean {
  return /^(?:`+|~+)$/.test(text);
}

class SegmentReader {
  constructor(
    private readonly lines: readonly CommentLine[],
    private readonly isMarkdown: boolean,
  ) {}

  /** The kind of the segment that starts here, and the line after it. */
  read(start: number): [Segment['kind'], number] {
    const special = this.readSpecial(start);
    if (special) return special;
    const goesOn = (index: number): boolean =>
      this.at(index).text !== '' && !this.startsLabelled(index) && !this.readSpecial(index);
    return ['paragraph', this.endOf(start + 1, goesOn)];
  }

  private readSpecial(start: number): [Segment['kind'], number] | undefined {
    const { text, indent } = this.at(start);
    const fenceEnd = this.isMarkdown || !text.startsWith('<') ? endOfFence(this.lines, start) : undefined;
    if (fenceEnd !== undefined) return ['fence', fenceEnd];
    const isFilled = (index: number): boolean => this.at(index).text !== '';
    if (this.isMarkdown && text.includes('|') && TABLE_DELIMITER.test(this.at(start + 1).text))
      return ['fence', this.endOf(start, isFilled)];
    if (this.isMarkdown && /^(?:>|<\/?(?:p|li|[uod]l|d[td]|t[rdh]|br)\b)/i.test(text)) return undefined;
    if (this.startsList(start))
      return ['list', this.endOf(start + 1, (index) => this.continuesList(index, start))];
    if (this.startsExample(start)) {
      const isCode = (index: number): boolean =>
        this.at(index).indent > 0 || !readsAsText(this.at(index).text);
      return ['display', this.endOf(start + 1, isCode)];
    }
    if (this.startsDisplay(start)) {
      const margin = Math.min(indent, this.at(start - 1).indent + 2);
      if (margin === 0) return ['display', start + 1];
      return ['display', this.endOf(start, (index) => !isFilled(index) || this.at(index).indent >= margin)];
    }
    if (this.startsDrawing(start)) {
      const isPart = (index: number): boolean =>
        isDrawn(this.at(index).text) || this.at(index).indent > indent || isDrawn(this.at(index + 1).text);
      return ['display', this.endOf(start, (index) => isFilled(index) && isPart(index))];
    }
    return !this.isMarkdown && text.length > 3 && isRule(text) ? ['rule', start + 1] : undefined;
  }

  /** A sum that happens to break before its `-` is no list: a list follows a pause, or has a second item. */
  private startsList(index: number): boolean {
    const { text, indent } = this.at(index);
    const marker = BULLET.exec(text)?.[0].trim();
    if (marker === undefined || isRule(text)) return false;
    const previous = this.at(index - 1);
    // In a display, that is the prompt of SML/NJ.
    if (marker === '-' && text.endsWith(';') && !isProse(text) && indent > 0) return false;
    if (/(?:^|[:.])$/.test(previous.text) || (indent > previous.indent && marker !== '*' && isProse(text)))
      return true;
    if (this.isMarkdown && !/ \S\S?$|[)`\d]$/.test(previous.text.slice(-4))) return true;
    const next = this.endOf(index + 1, (each) => this.at(each).indent > indent && each < index + 9);
    return BULLET.exec(this.at(next).text)?.[0].trim().length === marker.length;
  }

  private continuesList(index: number, start: number): boolean {
    const [line, first] = [this.at(index), this.at(start)];
    if (line.text === '' || line.indent >= first.indent + 2) return true;
    if (BULLET.test(line.text)) return /^\(?\d/.test(line.text) === /^\(?\d/.test(first.text);
    const startsSentence = (!this.isMarkdown && /^[A-Z]/.test(line.text)) || line.indent < first.indent;
    return !FENCE.test(line.text) && this.at(index - 1).text !== '' && !startsSentence;
  }

  /** A declaration that a colon introduces needs no indentation. */
  private startsExample(index: number): boolean {
    const { text, indent } = this.at(index);
    const lead = this.at(index - 1).text || this.at(index - 2).text;
    return !this.isMarkdown && indent === 0 && lead.endsWith(':') && opensDeclaration(text) && !isProse(text);
  }

  /** Indentation after a pause is a display, unless it is plainly a paragraph. Elsewhere, it must look like code. */
  private startsDisplay(index: number): boolean {
    const [previous, line, next] = [this.at(index - 1), this.at(index), this.at(index + 1)];
    const step = line.indent - (previous.text ? previous.indent : 0);
    if (step < 1)
      return (
        !this.isMarkdown &&
        line.indent === 0 &&
        previous.text.endsWith(':') &&
        next.text === '' &&
        isCall(line.text)
      );
    if (this.isMarkdown && step >= 4 && previous.text === '') return true;
    const isSentence =
      /^[A-Z][a-z]+ [a-z].*[a-z]\.$/.test(line.text) || (isProse(line.text) && line.text.length > FULL_LINE);
    const isText =
      isSentence && !isDrawn(line.text) && !LABELLED.test(next.text) && !/\s==?>\s/.test(line.text);
    if (isText || /^[[<]?https?:\S+$/.test(line.text)) return false;
    if (step === 1) return OPERATOR.test(line.text) && /[:.]$/.test(previous.text);
    const isIntroduced = /(?:^|:|[Ee]quivalent to)$/.test(previous.text);
    // Under a paragraph whose lines are flush, a deep step is no hanging indent.
    const breaksOff = step > 3 && index > 1 && this.at(index - 2).indent === previous.indent;
    return (
      isIntroduced || OPERATOR.test(line.text) || isDrawn(line.text) || (breaksOff && isCodeLike(line.text))
    );
  }

  /** A table or a picture with no indentation to show it. */
  private startsDrawing(index: number): boolean {
    const [line, next] = [this.at(index).text, this.at(index + 1).text];
    if (!isDrawn(line)) return false;
    // The bar of an inference rule.
    if (!this.isMarkdown && /^-{4,} \w/.test(line) && next !== '') return true;
    if (isRule(line)) return isDrawn(next) && !isRule(next) && !(this.isMarkdown && this.at(index - 1).text);
    return (
      isDrawn(next) ||
      this.at(index + 1).indent > this.at(index).indent + 8 ||
      (!this.isMarkdown && next === '' && !isProse(line))
    );
  }

  /** Lines such as `Pre: …` and `Post: …` would run together. */
  private startsLabelled(index: number): boolean {
    const previous = this.at(index - 1).text;
    return LABELLED.test(this.at(index).text) && (LABELLED.test(previous) || /[.:]$/.test(previous));
  }

  private at(index: number): CommentLine {
    return this.lines[index] ?? BLANK;
  }

  private endOf(start: number, goesOn: (index: number) => boolean): number {
    let end = start;
    while (end < this.lines.length && goesOn(end)) end++;
    return end;
  }
}

function readsAsText(text: string): boolean {
  return isProse(text) || /^[A-Z][a-z]* [a-z]+\b|[a-z][.:]$/.test(text);
}

function isCall(text: string): boolean {
  return isCodeLike(text) && /^[\w.]+ ["([{]/.test(text);
}

function isCodeLike(text: string): boolean {
  return /^[a-z].*[^.]$/.test(text) && !isProse(text);
}

/** It has columns, or the lines of a box. */
function isDrawn(text: string): boolean {
  return /[^ .] {3}|^[|+].*[|+]$|[-=_]{4}|[─│]/.test(text);
}
