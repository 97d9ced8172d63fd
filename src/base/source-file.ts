/** A place in a file. Lines and columns are worked out only when a message needs them. */
export interface Location {
  readonly source: SourceFile;
  readonly offset: number;
}

/** Lines and columns count from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** Decoded text whose lines end in LF, with the path that messages show for it. */
export class SourceFile {
  private lineStarts: number[] | undefined;

  constructor(
    readonly path: string,
    readonly text: string,
  ) {}

  at(offset: number): Location {
    return { source: this, offset };
  }

  position(offset: number): Position {
    const starts = this.starts();
    let low = 0;
    let high = starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if ((starts[middle] ?? 0) <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - (starts[low] ?? 0) + 1 };
  }

  offsetOfLine(line: number): number {
    return this.starts()[line - 1] ?? this.text.length;
  }

  lineText(line: number): string {
    const next = this.starts()[line];
    return this.text.slice(this.offsetOfLine(line), next === undefined ? undefined : next - 1);
  }

  private starts(): number[] {
    if (!this.lineStarts) {
      this.lineStarts = [0];
      for (let i = this.text.indexOf('\n'); i >= 0; i = this.text.indexOf('\n', i + 1)) {
        this.lineStarts.push(i + 1);
      }
    }
    return this.lineStarts;
  }
}

/** `file:line:column`, as editors read it. */
export function describeLocation({ source, offset }: Location): string {
  const { line, column } = source.position(offset);
  return `${source.path}:${line}:${column}`;
}
