import { basename, dirname, extname, join } from 'node:path';
import { type Diagnostics, Refusal } from '../../base/diagnostics.ts';
import { type Observer, SILENT } from '../../base/observer.ts';
import type { SourceFile } from '../../base/source-file.ts';
import type { Copyright, Document } from '../../document/document.ts';
import { Files } from '../../host/disk/files.ts';
import { today } from '../../host/today.ts';
import type { SideChoice } from '../../read/comments/sides.ts';
import { PAGE_EXTENSIONS, SOURCE_FOLDER } from '../layout.ts';
import { type AddedModules, withAddedModules } from './added-modules.ts';
import { codeOfText, partsOf, readCode } from './code.ts';
import { writeLibrary } from './library.ts';
import { type ModulePart, moduleOf, pageOf, safeStem, signatureFile, sourcesOf } from './pages.ts';
import { Press } from './press.ts';
import { ROOT_PAGE } from './root.ts';
import { Shelf, sourceFolderAround } from './shelf.ts';
import { updatePages } from './update.ts';

// mkdoc writes ML-Doc pages from SML code, or brings such pages up to date.

export interface MkdocOptions extends AddedModules {
  /** Files, build files and folders, or the text of standard input. */
  readonly input: readonly string[] | SourceFile;
  readonly side?: SideChoice;
  readonly owner?: string;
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
  const { input, side, output, dir, update, force, owner } = options;
  const files = new Files('.', SILENT);
  const reporting = { diagnostics, observer };
  if (update !== undefined) {
    updatePages(files, update, options, reporting);
    return undefined;
  }
  const code = 'text' in input ? codeOfText(input, diagnostics) : readCode(files, input, false, reporting);
  // The rest of a library is worth having, but one document must be whole.
  if (diagnostics.count('error') > 0 && (dir === undefined || code.library.files.length === 0))
    return undefined;
  const parts = partsOf(code, side, diagnostics);
  if (parts.length === 0) {
    const message = 'there is nothing to document; give SML with a signature, a structure or a functor';
    throw new Refusal('nothing-to-document', 'text' in input ? input.path : (input[0] ?? '.'), message);
  }
  const copyrights = owner === undefined ? [] : [{ owner, year: today().year }];
  if (dir !== undefined) {
    writeLibrary(new Shelf(files, dir), code, parts, { side, copyrights, force }, reporting);
    return undefined;
  }
  const document = singlePage(parts, options, copyrights, diagnostics);
  const text = new Press([document], [], false, files).text(document, diagnostics);
  if (output === undefined) return text;
  const isFromFiles = !('text' in input || options.holder || options.instances.length > 0);
  const recipe = { sources: isFromFiles ? sourcesOf(document) : [], side };
  const folder = sourceFolderAround(files.absolute(output)) ?? dirname(output);
  const hasHome = PAGE_EXTENSIONS.some((extension) => files.isFile(join(folder, ROOT_PAGE + extension)));
  // Any other folder is unlikely to be a manual's, and may be huge.
  if (hasHome || basename(folder) === SOURCE_FOLDER)
    new Shelf(files, files.relative(folder)).reportDisplaced(diagnostics);
  new Shelf(files, dirname(output)).put(files.relative(output), text, recipe, force, reporting);
  return undefined;
}

/** One document for all the modules. Its signatures are extracted to a file named after the first source. */
function singlePage(
  parts: readonly ModulePart[],
  added: AddedModules,
  copyrights: readonly Copyright[],
  diagnostics: Diagnostics,
): Document {
  const [first] = parts;
  const path = first?.at.source.path ?? '';
  const module = (first && moduleOf(first)?.name.text) ?? '';
  // Standard input has no file name.
  const stem = safeStem(extname(path) === '' ? module.replaceAll('_', '-') : basename(path, extname(path)));
  const design = { name: stem, copyrights, file: signatureFile(stem) };
  return pageOf(withAddedModules(parts, added, path, diagnostics), design);
}
