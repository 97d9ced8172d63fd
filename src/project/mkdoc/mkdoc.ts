import { dirname } from 'node:path';
import { type Diagnostics, Refusal } from '../../base/diagnostics.ts';
import { type Observer, SILENT } from '../../base/observer.ts';
import type { SourceFile } from '../../base/source-file.ts';
import { Files } from '../../host/disk/files.ts';
import { today } from '../../host/today.ts';
import type { CommentSides } from '../../signature/comments/sides.ts';
import { type Catalogue, catalogueOf } from '../../signature/mkdoc/catalogue.ts';
import { type AddedModule, singleDocument } from '../../signature/mkdoc/single.ts';
import { parseSound, readSmlFiles } from '../sml-files.ts';
import { writeLibrary } from './library.ts';
import { reportKept, Target } from './target.ts';
import { updateDocument } from './update.ts';

export type { AddedModule };

export interface MkdocOptions {
  /** Files and folders, or the text of standard input. */
  readonly input: readonly string[] | SourceFile;
  readonly side?: CommentSides;
  readonly owner?: string;
  readonly holder?: AddedModule;
  readonly instances: readonly AddedModule[];
  readonly force: boolean;
  /** At most one of these three. */
  readonly output?: string;
  readonly dir?: string;
  readonly update?: string;
}

/** Gives the document, if it is for standard output. */
export function mkdoc(
  options: MkdocOptions,
  diagnostics: Diagnostics,
  observer: Observer,
): string | undefined {
  const { input, output, dir, update, force, owner } = options;
  const files = new Files('.', SILENT);
  const sources =
    'text' in input ? parseSound(input, diagnostics) : readSmlFiles(files, input, diagnostics, observer);
  // The rest of a library is worth having, but one document must be whole.
  if (diagnostics.count('error') > 0 && (dir === undefined || sources.length === 0)) return undefined;
  const catalogue = catalogueOf(sources, options.side, diagnostics);
  refuseIfEmpty(catalogue, 'text' in input ? input.path : (input[0] ?? '.'));
  const copyright = owner === undefined ? undefined : { owner, year: today().year };
  if (update !== undefined) {
    updateDocument(new Target(files, dirname(update)), update, catalogue, force, { diagnostics, observer });
  } else if (dir !== undefined) {
    writeLibrary(new Target(files, dir), dir, catalogue, { copyright, force }, { diagnostics, observer });
  } else {
    const text = singleDocument(catalogue, { ...options, copyright }, diagnostics);
    if (output === undefined) return text;
    const lost = new Target(files, dirname(output)).write(output, text, force);
    if (lost) reportKept(lost, diagnostics);
  }
  return undefined;
}

function refuseIfEmpty({ entries }: Catalogue, path: string): void {
  if (entries.size > 0) return;
  const message =
    'there is nothing to document; give SML with a signature, or with a structure or functor that has one';
  throw new Refusal('nothing-to-document', path, message);
}
