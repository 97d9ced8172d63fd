import type { Diagnostics } from '../../base/diagnostics.ts';
import type { Document } from '../../document/document.ts';
import { PublicModules } from './exports.ts';
import { interfacesOf } from './interfaces.ts';
import type { CodeLibrary, CodeOptions } from './library.ts';
import { ModulePageNames, modulePages, pageOf } from './pages.ts';
import { CodeSources } from './sources.ts';
import { topLevelInterface } from './top-level.ts';

// Makes documents from SML code. What its comments say is found by ../comments.

/** The pages of a library's modules, and one for what it declares outside them. */
export function readLibrary(
  library: CodeLibrary,
  options: CodeOptions,
  diagnostics: Diagnostics,
): Document[] {
  const sources = new CodeSources(library, options, diagnostics);
  const modules = new PublicModules(sources);
  // The top level is read first, since it too may add signatures to the modules that are documented.
  const topLevel = diagnostics.attempt(() => topLevelInterface(sources, modules));
  const names = new ModulePageNames(options.takenPages);
  const pages = modulePages(interfacesOf(sources, modules), names);
  return topLevel ? [...pages, pageOf(names.take([], 'top-level'), [topLevel])] : pages;
}
