import type { Place } from './diagnostics.ts';
import type { SourceFile } from './source-file.ts';

/**
 * How a parser asks for a file that its input names, without touching the disk itself. `path` is relative
 * to the manual's root, or absolute. Gives `undefined` for a missing file, and throws a `Refusal` that
 * points at `from` for one that is too large or may not be read.
 */
export type FileReader = (path: string, from: Place) => SourceFile | undefined;
