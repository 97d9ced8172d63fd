import type { Location, SourceFile } from '../../base/source-file.ts';

/** How far ahead a word is looked for. A word that an attribute supplied is not in the source at all. */
const REACH = 600;
/** A link's target is looked for further ahead, since it is unlikely to match by chance. */
const LINK_REACH = 4000;

/** What Asciidoctor knows of where a block begins. */
interface LinePlace {
  readonly file?: string | null;
  readonly lineno: number;
}

/** The lines that one `include::` took in, by their numbers in their file. */
interface IncludedLines {
  readonly source: SourceFile;
  readonly lines: readonly number[];
  readonly directive: LinePlace;
}

/** Asciidoctor gives only the line of each block. This follows the text from there, to find the rest. */
export class Places {
  private readonly excerpts = new Map<string, IncludedLines>();
  /** Asciidoctor looks a line ahead, and then takes the last line of an excerpt for its `include::`. */
  private readonly lastLines = new Map<string, LinePlace>();
  here: Location;

  constructor(private readonly page: SourceFile) {
    this.here = page.at(0);
  }

  /** Gives the name of a file for Asciidoctor to know the lines by, numbered from 1. */
  add(excerpt: IncludedLines): string {
    const file = `${this.excerpts.size}/${excerpt.source.path}`;
    this.excerpts.set(file, excerpt);
    this.lastLines.set(keyOf(excerpt.directive), { file, lineno: excerpt.lines.length });
    return file;
  }

  locate(place: LinePlace): Location {
    const inner = this.lastLines.size > 0 && this.lastLines.get(keyOf(place));
    if (inner) return this.locate(inner);
    const count = Math.max(1, place.lineno);
    const excerpt = this.excerpts.get(place.file ?? '');
    if (!excerpt) return this.page.at(this.page.offsetOfLine(count));
    const { source, lines, directive } = excerpt;
    const line = lines[count - 1];
    if (line !== undefined) return source.at(source.offsetOfLine(line));
    // In a block that opens with an include, Asciidoctor counts on past the end of the excerpt.
    return this.locate({ file: directive.file, lineno: directive.lineno + count - lines.length });
  }

  moveTo(place: LinePlace | null | undefined): Location {
    if (place) this.here = this.locate(place);
    return this.here;
  }

  /**
   * Where a link's target comes next. Its words may well stand before that as plain text too. Within a delimited
   * block, Asciidoctor counts included lines as the page's, so failing that the link is looked for further up.
   */
  passTarget(target: string): Location {
    if (target === '') return this.here;
    const { source, offset } = this.here;
    const from = Math.max(0, offset - LINK_REACH);
    let start: number | undefined;
    for (const link of source.text.slice(from, offset + LINK_REACH).matchAll(/(?:<<|xref:|link:)#?/g)) {
      const end = from + link.index + link[0].length;
      if (!source.text.startsWith(target, end)) continue;
      start = end;
      if (start >= offset) break;
    }
    if (start !== undefined) this.here = source.at(start);
    return this.pass(target);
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

function keyOf({ file, lineno }: LinePlace): string {
  return `${lineno} ${file ?? ''}`;
}
