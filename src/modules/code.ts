import { addTo } from '../base/lists.ts';
import type { Body, Info, ModuleInfo, SignatureInfo } from '../info/model.ts';
import type { Declaration, Name, SignatureExpression } from '../syntax/sml/ast.ts';
import type { SmlFile } from '../syntax/sml/parse-file.ts';
import { basisInfo } from './basis.ts';
import { Library, type Neighbours } from './library.ts';

export interface CodeSignature {
  readonly name: Name;
  readonly signature: SignatureExpression;
  /** The offset from which its name is in scope. */
  readonly end: number;
  readonly entry: SignatureInfo;
}

export type CodeModule = Exclude<Declaration, { kind: 'signature' }>;

/** By name. Several files may define one name, as for several systems. */
interface Declared {
  readonly signatures: Map<string, CodeSignature[]>;
  readonly structures: Map<string, CodeModule[]>;
  readonly functors: Map<string, CodeModule[]>;
}

/** The modules of some SML sources. */
export class SourceLibrary extends Library {
  /** Of several signatures with one name, the one that the manual describes. */
  readonly preferred = new Map<string, CodeSignature>();

  constructor(
    readonly declared: Declared,
    neighbours: Neighbours,
  ) {
    super(infoOf(declared), neighbours);
  }

  protected override signatureEntry({ text, at }: Name): SignatureInfo | undefined {
    const candidates = this.declared.signatures.get(text) ?? [];
    const isElsewhere = ({ name }: CodeSignature): boolean => name.at.source !== at.source;
    const inScope = candidates.findLast((each) => !isElsewhere(each) && each.end <= at.offset);
    const preferred = this.preferred.get(text);
    return (inScope ?? (preferred && isElsewhere(preferred) ? preferred : candidates.find(isElsewhere)))
      ?.entry;
  }
}

/**
 * A manual and its code, made ready to be compared. What one does not define, the other may. Both take the manual's
 * word for a structure, so that a type of it means the same to both.
 */
export function pairLibraries(
  info: Info,
  files: readonly SmlFile[],
): { manual: Library; code: SourceLibrary } {
  const neighbours: Neighbours = {
    topLevel(library, kind) {
      if (library === basis) return [basis];
      return library === code && kind !== 'structure' ? [code, manual, basis] : [manual, code, basis];
    },
  };
  const basis = new Library(basisInfo(), neighbours, undefined, true);
  const manual = new Library(info, neighbours);
  const code = new SourceLibrary(declaredIn(files), neighbours);
  return { manual, code };
}

// Nothing asks for the outlines of code, since no index is written of it.
const NO_OUTLINE = { includes: [], structures: [], types: [], exceptions: [], values: [] };
const NO_BODY: Body = { kind: 'external' };
const UNKNOWN: SignatureExpression = { kind: 'elided', whereTypes: [] };

function declaredIn(files: readonly SmlFile[]): Declared {
  const declared: Declared = { signatures: new Map(), structures: new Map(), functors: new Map() };
  for (const { declarations, spans } of files) {
    for (const declaration of declarations) {
      const { name } = declaration;
      if (declaration.kind !== 'signature') {
        addTo(declared[`${declaration.kind}s`], name.text, declaration);
      } else if (declaration.definition && declaration.asWritten === undefined) {
        const signature = declaration.definition;
        const entry = { ...entryOf(name, signature), outline: NO_OUTLINE };
        addTo(declared.signatures, name.text, {
          name,
          signature,
          entry,
          end: spans.get(declaration)?.end ?? 0,
        });
      }
    }
  }
  return declared;
}

function infoOf({ signatures, structures, functors }: Declared): Info {
  const moduleOf = (module: CodeModule): Info['functors'][number] => {
    const argument = module.kind === 'functor' ? module.argument : undefined;
    const entry = entryOf(module.name, module.ascription?.signature ?? UNKNOWN, argument?.signature);
    return { ...entry, parameter: argument?.name?.text, argument: NO_BODY, body: NO_BODY };
  };
  return {
    files: [],
    anchors: [],
    labels: [],
    signatures: [...signatures.values()].flat().map(({ entry }) => entry),
    structures: [...structures.values()].flat().map(moduleOf),
    functors: [...functors.values()].flat().map(moduleOf),
  };
}

function entryOf(
  { text, at }: Name,
  signature: SignatureExpression,
  argument?: SignatureExpression,
): ModuleInfo {
  return { name: text, file: at.source.path, at, sml: () => ({ signature, argument, summaryOf: () => [] }) };
}
