export function printRow(...cells: readonly string[]): void {
  console.log(cells.map((cell, index) => (index === 0 ? cell.padEnd(48) : cell.padStart(13))).join(''));
}

export function milliseconds(time: number): string {
  return `${time.toFixed(0)} ms`;
}

export function megabytes(size: number): string {
  return `${size.toFixed(0)} MB`;
}

export function printRatio(name: string, time: number, baseline: number, goal?: number): void {
  printRow(name, milliseconds(time), `${(time / baseline).toFixed(2)} x`, goal ? `goal ${goal} x` : '');
}
