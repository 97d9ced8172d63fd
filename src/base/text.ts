/** By code unit, so that no order depends on the locale. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** Runs of SGML white space become one space. A no-break space is not white space. */
export function collapseSpace(text: string): string {
  return text.replace(/[ \t\n\r]{2,}|[\t\n\r]/g, ' ');
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** Editors differ on a file's last line break, and output must not. */
export function withOneFinalNewline(text: string): string {
  return `${text.trimEnd()}\n`;
}

/** The parts that are not empty, with a blank line between each two. */
export function paragraphs(parts: readonly string[]): string {
  return parts.filter((part) => part !== '').join('\n\n');
}

/** The words of a list that has white space between them. */
export function wordSet(list: string): ReadonlySet<string> {
  return new Set(list.trim().split(/\s+/));
}

/** Nothing, unless the text is one to nine digits. */
export function wholeNumber(text: string | undefined): number | undefined {
  return text !== undefined && /^\d{1,9}$/.test(text) ? Number(text) : undefined;
}

/** `wanted`, or if that is taken, the first of `wanted-2`, `wanted-3`… that is not. */
export function unusedName(wanted: string, isTaken: (name: string) => boolean): string {
  let name = wanted;
  for (let count = 2; isTaken(name); count++) name = `${wanted}-${count}`;
  return name;
}
