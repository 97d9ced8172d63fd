import { Diagnostics } from '../../base/diagnostics.ts';
import type { FileContent } from './content.ts';
import type { Files } from './files.ts';

// Tells our files from an author's by their content, since the record of a folder may be gone.

/** Ends each page of Markdown that a build writes. */
export const MARKDOWN_MARK = '<!-- mldoc wrote this file, and will overwrite it. -->';

/** A build reads these back, but no author writes them. */
const BOOKKEEPING = /\.info$|\.mldoc-pdf-inputs$/;
const EXTRACTION = /^ \* extracted from (\S+)/m;

export function isOurMarkdown(path: string, files: Files): boolean {
  return path.endsWith('.md') && textOf(path, files).trimEnd().endsWith(MARKDOWN_MARK);
}

/** Whether a file of Markdown or SML says that we wrote it. */
export function isMarked(path: string, files: Files): boolean {
  return path.endsWith('.md') ? isOurMarkdown(path, files) : EXTRACTION.test(textOf(path, files));
}

/** Whether a build must neither replace nor remove this file. */
export function isAuthorsFile(path: string, files: Files): boolean {
  if (path.endsWith('llms.txt')) return files.isFile(path) && !/^## Pages$/m.test(textOf(path, files));
  if (path.endsWith('.md')) return files.isFile(path) && !isOurMarkdown(path, files);
  return !BOOKKEEPING.test(path) && files.isSource(path);
}

/** A library may compile the signatures that are extracted from its manual, and so a build may have read them. */
export function isExtractedAgain(path: string, content: FileContent, files: Files): boolean {
  const origin = typeof content === 'string' ? EXTRACTION.exec(content)?.[1] : undefined;
  return origin !== undefined && origin === EXTRACTION.exec(textOf(path, files))?.[1];
}

function textOf(path: string, files: Files): string {
  return new Diagnostics().attempt(() => files.bytes(path)?.toString()) ?? '';
}
