import { type Place, Refusal } from '../../base/diagnostics.ts';
import { withSlashes } from '../../base/paths.ts';
import type { SourceFile } from '../../base/source-file.ts';
import { compareText } from '../../base/text.ts';
import { siteFolder } from '../../config/html-settings.ts';
import { printSettings } from '../../config/latex-settings.ts';
import { infoFolder, signatureFolder } from '../../config/manual-settings.ts';
import { writeNamedFile } from '../../host/disk/atomic-write.ts';
import { packagePath } from '../../host/package.ts';
import { withSourceExtension } from '../layout.ts';
import type { Manual } from '../manual.ts';
import { type ListedSource, type Medium, parseSourceList } from '../source-list.ts';
import { supportingFiles } from './inputs.ts';
import { commandFault, FIRST_LINE, makefileText, refuseOnFault, ruleFault } from './text.ts';

/** The flags of mk-mldoc-makefile. A folder that is not given is the one in Config.cfg. */
export interface MakefileOptions {
  readonly bin?: string;
  readonly html?: string;
  readonly info?: string;
  readonly latex?: string;
  readonly proof?: string;
  readonly sigs?: string;
  readonly template?: string;
  readonly root?: string;
}

const MAKEFILE = 'Makefile';
/** Their `.info` files would be the merged indexes. */
const RESERVED_NAMES = ['HTML', 'LaTeX'];

export function writeMakefile(manual: Manual, list: SourceFile, options: MakefileOptions): void {
  const { files, diagnostics } = manual;
  if (files.read(MAKEFILE, MAKEFILE)?.text.startsWith(`${FIRST_LINE}\n`) === false) {
    const message = 'mk-mldoc-makefile did not write this file, and will not replace it; move it away first';
    throw new Refusal('would-overwrite', MAKEFILE, message);
  }
  const bin = withSlashes(options.bin ?? packagePath('bin')) || '.';
  refuseOnFault(commandFault(bin), '-bin');
  const paths = pathVariables(manual, options);
  const sources = listedSources(manual, list);
  if (diagnostics.count('error') > 0) return;
  const names = [...sources.keys()].sort(compareText);
  const namesIn = (medium: Medium): string[] => names.filter((name) => !sources.get(name)?.includes(medium));
  const lists = {
    CONFIG: watchedFiles(manual, names, options.template),
    NAMES: names,
    HTML_NAMES: namesIn('html'),
    LATEX_NAMES: namesIn('tex'),
  };
  const rules = files.requirePackaged('lib/rules.mk').text;
  writeNamedFile(files.absolute(MAKEFILE), MAKEFILE, makefileText({ bin, paths, lists }, rules));
}

function pathVariables(
  { files, config, sourceFolder }: Manual,
  options: MakefileOptions,
): Record<string, string> {
  const checked = (path: string, at: Place): string => {
    refuseOnFault(ruleFault(path), at);
    return path;
  };
  const folder = (flag: keyof MakefileOptions, configured: string): string =>
    checked(files.relative(options[flag] ?? configured), `-${flag}`);
  return {
    SRC_DIR: checked(sourceFolder, '-mldoc'),
    INFO_DIR: folder('info', infoFolder(config)),
    HTML_DIR: folder('html', siteFolder(config)),
    LATEX_DIR: folder('latex', printSettings(config, 'LaTeX-Gen').folder),
    PROOF_DIR: folder('proof', printSettings(config, 'Proof-LaTeX').folder),
    SIGS_DIR: folder('sigs', signatureFolder(config)),
    ROOT: checked(options.root?.replace(/\.tex$/, '') ?? '', '-root'),
  };
}

/** Maps each name to the media that leave it out. */
function listedSources(manual: Manual, list: SourceFile): Map<string, readonly Medium[]> {
  const { diagnostics } = manual;
  const sources = new Map<string, readonly Medium[]>();
  for (const listed of parseSourceList(list, diagnostics)) {
    const name = diagnostics.attempt(() => nameOf(manual, listed));
    if (name !== undefined) sources.set(name, [...(sources.get(name) ?? []), ...listed.excludedFrom]);
  }
  if (sources.size === 0 && diagnostics.count('error') === 0) {
    const message = `this list names no source; give one path a line, as "find ${manual.sourceFolder} -name '*.mldoc'" does`;
    diagnostics.error('no-sources', list.path, message);
  }
  return sources;
}

function nameOf(manual: Manual, { path, at }: ListedSource): string | undefined {
  // Lists of sources are often out of date, and make would stop at a source that is gone.
  if (!manual.files.isFile(withSourceExtension(path))) {
    const message = `there is no source "${path}", so the Makefile leaves it out; correct or remove this line`;
    manual.diagnostics.warning('missing-file', at, message);
    return undefined;
  }
  const name = manual.nameOf(path);
  refuseOnFault(ruleFault(withSlashes(manual.sourcePath(name))), at);
  if (RESERVED_NAMES.includes(name)) refuseOnFault(`${name}.info is the name of a merged index`, at);
  return name;
}

function watchedFiles(manual: Manual, names: readonly string[], template: string | undefined): string[] {
  const paths = new Set(supportingFiles(manual, names));
  if (template) paths.add(manual.files.relative(template));
  return [...paths].filter((path) => {
    const fault = ruleFault(path);
    if (fault)
      manual.diagnostics.warning(
        'unsafe-name',
        path,
        `${fault}, so it will miss changes to this file; rename it`,
      );
    return !fault;
  });
}
