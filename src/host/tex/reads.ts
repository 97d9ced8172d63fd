import { delimiter, isAbsolute, sep } from 'node:path';
import { Refusal } from '../../base/diagnostics.ts';
import { withSlashes } from '../../base/paths.ts';
import { bibtexInputs, recordedInputs } from './log.ts';
import type { TexSandbox } from './tex-sandbox.ts';

// Newer releases of TeX Live ignore `openin_any`, so we apply its rule to the list of what was read.

/** The installation's trees, and the search paths that a user may have set. */
const SEARCHED = [
  'TEXMF',
  'VARTEXFONTS',
  'TEXINPUTS',
  'TEXFONTS',
  'TFMFONTS',
  'VFFONTS',
  'T1FONTS',
  'TTFONTS',
];
/** How to know an installation, such as MiKTeX, that does not say where it is. */
const STANDARD_TREE = /\/(?:tex|fonts|miktex|web2c)\//;

/** Gives a check that refuses the run if TeX or BibTeX has read a file from any other place than it searches. */
export function readCheck(sandbox: TexSandbox, name: string, root: string): () => void {
  const variables = SEARCHED.map((variable) => `$${variable}`).join(delimiter);
  const expanded = sandbox.ask('kpsewhich', [`-expand-braces=${variables}`]).trim();
  const searched = expanded.split(delimiter).map((entry) => entry.replace(/^!!/, ''));
  const knowsTrees = searched.some((entry) => isAbsolute(entry) && !sandbox.linkPaths.includes(entry));
  const prefixes = [sandbox.outputFolder, ...sandbox.linkPaths, ...searched.filter(Boolean)].map((folder) =>
    spelling(`${folder}/`),
  );
  const isAllowed = (path: string): boolean =>
    (!isAbsolute(path) && staysBelow(path)) ||
    prefixes.some((prefix) => path.startsWith(prefix) && staysBelow(path.slice(prefix.length))) ||
    path.endsWith('/texmf.cnf') ||
    (!knowsTrees && STANDARD_TREE.test(path) && !path.includes('/../'));

  return () => {
    const read = [
      ...recordedInputs(sandbox.text(`${name}.fls`)),
      ...bibtexInputs(sandbox.text(`${name}.blg`)),
    ];
    const outside = read.find((path) => !isAllowed(spelling(path)));
    if (outside === undefined) return;
    const message = `TeX read "${sandbox.withoutLinks(outside)}", which is hidden or outside the folders that it searches; move the file beside the root file, or add its folder to TEXINPUTS`;
    throw new Refusal('outside-root', root, message);
  };
}

/** One spelling for a path, short of resolving `..`, which may follow a symbolic link. */
function spelling(path: string): string {
  const plain = withSlashes(path).replace(/\/(?:\.?\/)+/g, '/');
  return sep === '/' ? plain : plain.toLowerCase();
}

/** It has no `..` and no hidden name. */
function staysBelow(path: string): boolean {
  return path.split('/').every((part) => part === '.' || !part.startsWith('.'));
}
