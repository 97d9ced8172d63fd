import type { Declaration } from '../../syntax/sml/ast.ts';
import type { SmlFile } from '../../syntax/sml/parse-file.ts';

const UNIT_FILE = /(?:^|\/)([A-Za-z][\w']*)\.sml$/;

/**
 * In Moscow ML, a `List.sig` of bare specs and a `List.sml` of bare declarations are the structure `List`. Where
 * there is such a pair, this gives the files with those structures declared.
 */
export function withUnitStructures(files: readonly SmlFile[]): readonly SmlFile[] {
  const byPath = new Map(files.map((file) => [file.source.path, file]));
  const partnerOf = ({ source }: SmlFile, extension: string): SmlFile | undefined =>
    byPath.get(source.path.replace(/\.\w+$/, extension));
  const folderOf = ({ source }: SmlFile): string => source.path.slice(0, source.path.lastIndexOf('/') + 1);
  // The signature may also be declared, under the unit's name.
  const hasUnitSignature = (file: SmlFile): boolean => {
    const partner = partnerOf(file, '.sig');
    const name = UNIT_FILE.exec(file.source.path)?.[1];
    if (!partner || name === undefined) return false;
    const isDeclared = partner.declarations.some(
      (each) => each.kind === 'signature' && each.name.text === name,
    );
    return partner.isUnit || (isDeclared && file.declarations.length === 0);
  };
  const folders = new Set(files.filter(hasUnitSignature).map(folderOf));
  return files.map((file) => {
    if (!folders.has(folderOf(file))) return file;
    const [signature] = file.declarations;
    // Some units are made by a preprocessor, and so have no .sml file here.
    if (file.isUnit && signature && !partnerOf(file, '.sml'))
      return declaring(file, [signature, sealedUnit(signature.name.text, file)]);
    const name = UNIT_FILE.exec(file.source.path)?.[1];
    if (
      name === undefined ||
      file.declarations.some((each) => each.kind === 'structure' && each.name.text === name)
    )
      return file;
    if (hasUnitSignature(file)) return declaring(file, [sealedUnit(name, file)]);
    if (file.declarations.length > 0 || file.specs.length === 0) return file;
    const body = { kind: 'struct', items: file.items, specs: file.specs } as const;
    return declaring(file, [{ kind: 'structure', name: { text: name, at: file.source.at(0) }, body }]);
  });
}

function sealedUnit(text: string, { source }: SmlFile): Declaration {
  const at = source.at(0);
  const signature = { kind: 'named', name: { text, at }, whereTypes: [] } as const;
  return { kind: 'structure', name: { text, at }, ascription: { opaque: true, signature } };
}

function declaring(file: SmlFile, declarations: Declaration[]): SmlFile {
  return { ...file, declarations, items: declarations };
}
