import { Diagnostics } from '../../base/diagnostics.ts';
import { type Location, SourceFile } from '../../base/source-file.ts';
import { plainText } from '../../document/plain-text.ts';
import type { CodeBlock } from '../../document/text.ts';
import { Reader } from '../../syntax/sml/reader.ts';

/** The SML in a listing, whose places are those of its page. */
class ListingSource extends SourceFile {
  private readonly firstLine: number;

  constructor(
    text: string,
    private readonly start: Location,
  ) {
    super(start.source.path, text);
    this.firstLine = start.source.position(start.offset).line;
  }

  /** A line that came from elsewhere, as by an include, is put at the start of the listing. */
  override at(offset: number): Location {
    const { line, column } = this.position(offset);
    const { source } = this.start;
    const place = source.offsetOfLine(this.firstLine + line - 1) + column - 1;
    const isThere = offset >= this.text.length || source.text[place] === this.text[offset];
    return isThere ? source.at(place) : this.start;
  }
}

export function excerptOf({ content, at }: CodeBlock): SourceFile {
  const [first] = content;
  return new ListingSource(plainText(content), first?.kind === 'text' ? first.at : at);
}

/** A syntax error is only a warning, since what cannot be read is shown as written. */
export function readLeniently<T>(
  source: SourceFile,
  diagnostics: Diagnostics,
  read: (reader: Reader) => T,
): { result: T | undefined; reader: Reader } {
  const faults = new Diagnostics();
  const reader = new Reader(source, faults);
  const result = faults.attempt(() => read(reader));
  for (const { code, at, message } of faults.all) diagnostics.warning(code, at, message);
  return { result, reader };
}
