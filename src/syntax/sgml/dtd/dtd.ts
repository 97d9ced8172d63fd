import { type Diagnostics, Refusal } from '../../../base/diagnostics.ts';
import type { SourceFile } from '../../../base/source-file.ts';
import type { EntityTables } from '../entities.ts';
import { fileInput } from '../syntax/input.ts';
import { Declarations, type DtdOptions } from './declarations.ts';
import type { ElementType } from './element-type.ts';
import { SubsetReader } from './subset-reader.ts';

export interface Dtd extends EntityTables {
  /** The first element that the DTD declares. */
  readonly root: ElementType;
  readonly elements: ReadonlyMap<string, ElementType>;
  readonly source: SourceFile;
  readonly options: DtdOptions;
}

export function loadDtd(source: SourceFile, options: DtdOptions, diagnostics: Diagnostics): Dtd {
  const declarations = new Declarations(source.path, options, diagnostics);
  new SubsetReader(fileInput(source), declarations).readAll();
  const { elements, general, parameter } = declarations;
  const [root] = elements.values();
  if (!root) throw new Refusal('dtd-syntax', source.path, 'this DTD declares no element; install it again');
  return { root, elements, general, parameter, source, options };
}

/** The DTD as one document sees it, given what its internal subset declares. `dtd` itself stays as it is. */
export function withSubset(dtd: Dtd, subset: Declarations): Dtd {
  const { elements, general, parameter, attributeLists } = subset;
  if (parameter.size + elements.size + attributeLists.size === 0) {
    const layered: Dtd['general'] = {
      get: (name) => general.get(name) ?? dtd.general.get(name),
      keys: () => [...general.keys(), ...dtd.general.keys()],
    };
    return { ...dtd, general: layered };
  }
  // These can change what the DTD means, so it is read again after them, as the standard has it.
  new SubsetReader(fileInput(dtd.source), subset).readAll();
  return { ...dtd, root: elements.get(dtd.root.name) ?? dtd.root, elements, general, parameter };
}
