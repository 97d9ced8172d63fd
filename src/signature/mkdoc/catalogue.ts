import type { Diagnostics } from '../../base/diagnostics.ts';
import { describeLocation } from '../../base/source-file.ts';
import { basisInfo } from '../../modules/basis.ts';
import type { Declaration, Name, SignatureExpression } from '../../syntax/sml/ast.ts';
import type { SmlFile } from '../../syntax/sml/parse-file.ts';
import { linesToText, printDeclaration } from '../../syntax/sml/print.ts';
import { attachComments } from '../comments/attach.ts';
import { Notes } from '../comments/notes.ts';
import type { CommentSides } from '../comments/sides.ts';
import { signatureOf, subjectsWithin } from '../comments/subjects.ts';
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
  /** Ordinary comments beside specs, which `-b` or `-a` would read. */
  readonly unreadComments: number;
  /** The structures and functors that have no signature, and so no entry. */
  readonly unsigned: readonly string[];
}

export function catalogueOf(
  files: readonly SmlFile[],
  side: CommentSides | undefined,
  diagnostics: Diagnostics,
): Catalogue {
  const notes = new Notes();
  const unreadComments = files.reduce((sum, file) => sum + attachComments(file, side, notes), 0);
  for (const { text, at } of files.flatMap(({ higherOrder }) => higherOrder)) {
    const message = `ML-Doc has no markup for higher-order functors; describe ${text} in a paragraph`;
    diagnostics.warning('inexpressible-form', at, message);
  }
  const chosen = chooseEntries(files, notes);
  const entryOf = (declaration: Declaration): Entry | undefined => {
    const entry = chosen.get(keyOf(declaration));
    if (entry?.declaration !== declaration)
      return entry && duplicateEntry(declaration, entry.declaration, diagnostics);
    if (declaration.kind !== 'structure' || entry.signature.kind !== 'named') return entry;
    // A structure whose signature has an entry is listed there, as an instance.
    const home = chosen.get(`signature ${entry.signature.name.text}`);
    home?.instances.push(declaration);
    return home ? undefined : entry;
  };
  const entries = files.map(
    (file) => [file, file.declarations.flatMap((each) => entryOf(each) ?? [])] as const,
  );
  const documented = [...chosen.values()].flatMap(({ declaration: { kind, name } }) =>
    kind === 'signature' ? [name.text] : [],
  );
  const signatures = new Set([...documented, ...basisInfo().signatures.map(({ name }) => name)]);
  const unsigned = files
    .flatMap(({ declarations }) => declarations)
    .filter((declaration) => !chosen.has(keyOf(declaration)))
    .map(({ name }) => name.text);
  return {
    notes,
    signatures,
    unreadComments,
    unsigned: [...new Set(unsigned)],
    entries: new Map(entries.filter(([, kept]) => kept.length > 0)),
  };
}

/** One module for each name: the most telling; among equals that of the first file, and there the last, as in SML. */
function chooseEntries(files: readonly SmlFile[], notes: Notes): Map<string, Entry> {
  const chosen = new Map<string, { entry: Entry; worth: number }>();
  for (const declaration of files.flatMap(({ declarations }) => declarations.toReversed())) {
    const signature = signatureOf(declaration);
    const worth = worthOf(declaration, notes);
    if (!signature || worth <= (chosen.get(keyOf(declaration))?.worth ?? -1)) continue;
    chosen.set(keyOf(declaration), {
      entry: { declaration, signature, instances: [], isDuplicate: false },
      worth,
    });
  }
  return new Map(Array.from(chosen, ([key, { entry }]) => [key, entry]));
}

/** From the best: a signature with descriptions, one written out, a renaming, one built on its namesake. */
function worthOf(declaration: Declaration, notes: Notes): number {
  if (declaration.kind !== 'signature' || !declaration.definition) return 0;
  const { name, definition } = declaration;
  if (definition.kind === 'named') return definition.name.text === name.text ? 0 : 1;
  const subjects = subjectsWithin(definition);
  if (subjects.some((each) => each.kind === 'include' && each.name.text === name.text)) return 0;
  return subjects.some((each) => notes.of(each.name).length > 0) ? 3 : 2;
}

/** Nothing for a copy, or for `signature S = S`, which only exports the other. */
function duplicateEntry(
  declaration: Declaration,
  chosen: Declaration,
  diagnostics: Diagnostics,
): Entry | undefined {
  const signature = signatureOf(declaration);
  const text = textOf(declaration);
  if (!signature || text === `${keyOf(declaration)} = ${declaration.name.text}` || text === textOf(chosen))
    return undefined;
  const message = `another ${keyOf(declaration)} is at ${describeLocation(chosen.name.at)}, so this one is only quoted; leave one of them out`;
  diagnostics.warning('duplicate-module', declaration.name.at, message);
  return { declaration, signature, instances: [], isDuplicate: true };
}

export function keyOf({ kind, name }: { kind: Declaration['kind']; name: Name }): string {
  return `${kind} ${name.text}`;
}

function textOf(declaration: Declaration): string {
  return linesToText(printDeclaration(declaration, Infinity));
}
