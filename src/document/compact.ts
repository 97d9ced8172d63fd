/**
 * A copy with no spare room. An array that has grown by `push`, `filter` or `flatMap` has room for 17 items or
 * more, which would be a fifth of the memory that a manual takes.
 */
export function compact<T>(items: readonly T[]): T[] {
  return items.slice();
}
