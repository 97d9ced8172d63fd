import type { Location, SourceFile } from '../../base/source-file.ts';

/** How far ahead a word is looked for. A word that an attribute supplied is not in the source at all. */
const REACH = 600;

/** What Asciidoctor knows of where a block begins. */
interface LinePlace {
  readonly file?: string | null;
  readonly lineno: number;
}

/** Asciidoctor gives only the line of each block. This follows the text from there, to find the rest. */
export class Places {
  private readonly sources = new Map<string, SourceFile>();
  here: Location;

  constructor(private readonly page: SourceFile) {
    this.here = page.at(0);
  }

  /** For a file that the page includes. */
  add(source: SourceFile): void {
    this.sources.set(source.path, source);
  }

  locate({ file, lineno }: LinePlace): Location {
    const source = this.sources.get(file ?? '') ?? this.page;
    return source.at(source.offsetOfLine(Math.max(1, lineno)));
  }

  moveTo(place: LinePlace | null | undefined): Location {
    if (place) this.here = this.locate(place);
    return this.here;
  }

  /** Where `text` comes next, or at least its first word. Moves past what it finds. */
  pass(text: string): Location {
    const { source, offset } = this.here;
    const ahead = source.text.slice(offset, offset + REACH);
    const word = /[\w']+/.exec(text);
    const wanted = word?.[0] ?? text.trim();
    const index = ahead.indexOf(wanted);
    if (index < 0) return this.here;
    const start = offset + index - (word?.index ?? 0);
    const isWhole = start >= offset && source.text.startsWith(text, start);
    this.here = source.at(isWhole ? start + text.length : offset + index + wanted.length);
    return source.at(isWhole ? start : offset + index);
  }
}
