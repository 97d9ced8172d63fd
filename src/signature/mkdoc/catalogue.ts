import { basisInfo } from '../../info/basis.ts';
import type { Declaration, SignatureExpression } from '../../sml/ast.ts';
import type { SmlFile } from '../../sml/parse-file.ts';
import { linesToText, printDeclaration } from '../../sml/print.ts';
import type { Diagnostics } from '../../source/diagnostics.ts';
import { describeLocation } from '../../source/source-file.ts';
import { attachComments, type CommentSide } from '../comments/attach.ts';
import { Notes } from '../comments/notes.ts';
import type { Surroundings } from './scope.ts';

export type StructureDeclaration = Extract<Declaration, { kind: 'structure' }>;

/** A module that gets an INTERFACE. */
export interface Entry {
  readonly declaration: Declaration;
  readonly signature: SignatureExpression;
  readonly instances: StructureDeclaration[];
  /** Another module of its kind has its name, and a manual can index only one. */
  readonly isDuplicate: boolean;
}

/** The modules of some SML files, and what their comments say. */
export interface Catalogue extends Surroundings {
  /** By file, in the order given. Files with nothing to show are left out. */
  readonly entries: ReadonlyMap<SmlFile, readonly Entry[]>;
}

export function catalogueOf(
  files: readonly SmlFile[],
  side: CommentSide | undefined,
  diagnostics: Diagnostics,
): Catalogue {
  const notes = new Notes();
  const firsts = new Map<string, Entry>();
  const found = files.map((file): [SmlFile, Entry[]] => {
    attachComments(file, side, notes);
    for (const { text, at } of file.higherOrder) {
      const message = `ML-Doc has no markup for higher-order functors; describe ${text} in a paragraph`;
      diagnostics.warning('inexpressible-form', at, message);
    }
    // Within a file, as in SML, the last declaration of a name is the one that counts.
    const entries = file.declarations.toReversed().flatMap((each) => enter(each, firsts, diagnostics) ?? []);
    return [file, entries.reverse()];
  });
  const standsAlone = ({ declaration, signature, isDuplicate }: Entry): boolean => {
    if (declaration.kind !== 'structure' || signature.kind !== 'named' || isDuplicate) return true;
    return !firsts.get(`signature ${signature.name.text}`)?.instances.push(declaration);
  };
  const entries = found
    .map(([file, all]) => [file, all.filter(standsAlone)] as const)
    .filter(([, kept]) => kept.length > 0);
  const documented = [...firsts.values()].flatMap(({ declaration: { kind, name } }) =>
    kind === 'signature' ? [name.text] : [],
  );
  const signatures = new Set([...documented, ...basisInfo().signatures.map(({ name }) => name)]);
  return { notes, signatures, entries: new Map(entries) };
}

function signatureOf(declaration: Declaration): SignatureExpression | undefined {
  return declaration.kind === 'signature' ? declaration.definition : declaration.ascription?.signature;
}

function enter(
  declaration: Declaration,
  firsts: Map<string, Entry>,
  diagnostics: Diagnostics,
): Entry | undefined {
  const signature = signatureOf(declaration);
  if (!signature) return undefined;
  const key = `${declaration.kind} ${declaration.name.text}`;
  const first = firsts.get(key)?.declaration;
  const entry: Entry = { declaration, signature, instances: [], isDuplicate: first !== undefined };
  if (!first) {
    firsts.set(key, entry);
    return entry;
  }
  const textOf = (each: Declaration): string => linesToText(printDeclaration(each, Infinity));
  if (textOf(first) === textOf(declaration)) return undefined;
  const message = `another ${key} is at ${describeLocation(first.name.at)}, so this one is only quoted; leave one of them out`;
  diagnostics.warning('duplicate-module', declaration.name.at, message);
  return entry;
}
