import { closeSync, lstatSync, openSync, readSync } from 'node:fs';
import { errorCode } from './system-errors.ts';

export type FileContent = string | Uint8Array;

const SLICE_LENGTH = 1 << 20;

/** The bytes, in at least one slice. Encoding a huge page whole would double the memory that it takes. */
export function* slicesOf(content: FileContent): Generator<Uint8Array> {
  if (typeof content !== 'string') return yield content;
  let start = 0;
  do {
    let end = start + SLICE_LENGTH;
    // A slice must not end between the halves of a surrogate pair.
    if ((content.codePointAt(end - 1) ?? 0) > 0xffff) end++;
    yield Buffer.from(content.slice(start, end));
    start = end;
  } while (start < content.length);
}

/** Whether the file has this content, of `size` bytes. One that cannot be read has not. */
export function holds(absolute: string, content: FileContent, size: number): boolean {
  let descriptor: number | undefined;
  try {
    const stats = lstatSync(absolute, { throwIfNoEntry: false });
    if (!stats?.isFile() || stats.size !== size) return false;
    descriptor = openSync(absolute, 'r');
    for (const slice of slicesOf(content)) {
      const saved = Buffer.allocUnsafe(slice.length);
      if (readSync(descriptor, saved) < slice.length || !saved.equals(slice)) return false;
    }
    return true;
  } catch (thrown) {
    if (errorCode(thrown) === undefined) throw thrown;
    return false;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
