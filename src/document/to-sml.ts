import type * as Sml from '../syntax/sml/ast.ts';
import type { Binder, Module, Signature, SignatureBody, Spec, Status } from './modules.ts';
import { signaturesOf } from './walk.ts';

// The SML trees share their `Name` and `Type` objects with the document, so printed tokens lead back to it.

/** One line of a synopsis. */
export interface SynopsisEntry {
  readonly declaration: Sml.Declaration;
  readonly status?: Status;
}

export function toSmlSpecs(body: SignatureBody): Sml.Spec[] {
  const specs: Sml.Spec[] = [];
  for (const entry of body.entries) {
    if (entry.kind === 'group') addGroup(specs, entry.specs, toSmlSignature);
    else if (entry.kind !== 'break' || entry.blankLine) specs.push({ kind: 'blank-line' });
  }
  return specs;
}

/** The specs of one SPEC as they head its description, where a substructure is only `sig ... end`. */
export function toSmlHeadings(group: readonly Spec[]): Sml.Spec[] {
  const specs: Sml.Spec[] = [];
  addGroup(specs, group, (signature) => (signature.kind === 'body' ? ELIDED : signature));
  return specs;
}

export function toSmlSignature(signature: Signature): Sml.SignatureExpression {
  return signature.kind === 'named'
    ? signature
    : { kind: 'specs', specs: toSmlSpecs(signature), whereTypes: [] };
}

const ELIDED: Sml.SignatureExpression = { kind: 'elided', whereTypes: [] };

function addGroup(
  specs: Sml.Spec[],
  group: readonly Spec[],
  convert: (signature: Signature) => Sml.SignatureExpression,
): void {
  for (const spec of group) {
    if (spec.kind === 'datatype' && spec.recursive) dropBlankLinesAfterDatatypes(specs);
    const last = specs.at(-1);
    const sameGroup = spec !== group[0];
    // The lists below were made here, so they may still grow.
    if (spec.kind === 'value') {
      if (sameGroup && last?.kind === 'values') (last.values as Sml.ValueDescription[]).push(spec);
      else specs.push({ kind: 'values', values: [spec] });
    } else if (spec.kind === 'datatype') {
      if ((sameGroup || spec.recursive) && last?.kind === 'datatypes')
        (last.datatypes as Sml.DatatypeDescription[]).push(spec);
      else specs.push({ kind: 'datatypes', datatypes: [spec], withtypes: [] });
    } else {
      specs.push(spec.kind === 'structure' ? { ...spec, signature: convert(spec.signature) } : spec);
    }
  }
}

/** A SPECBREAK must not part datatypes that are joined with `and`. */
function dropBlankLinesAfterDatatypes(specs: Sml.Spec[]): void {
  const last = specs.findLastIndex(({ kind }) => kind !== 'blank-line');
  if (specs[last]?.kind === 'datatypes') specs.length = last + 1;
}

/** A module's own line, after one for each signature that it names, and before one for each instance. */
export function synopsisOf(module: Module): SynopsisEntry[] {
  const { name, status } = module;
  if (module.kind === 'signature') {
    const instances = module.instances.map(
      ({ name: instance, opaque, whereTypes, status }): SynopsisEntry => {
        const signature: Sml.SignatureExpression = { kind: 'named', name, whereTypes };
        return {
          declaration: { kind: 'structure', name: instance, ascription: { opaque, signature } },
          status,
        };
      },
    );
    return [signatureEntry(name, status), ...instances];
  }
  const ascription = { opaque: module.opaque, signature: abbreviated(module.signature) };
  const named = signaturesOf(module).flatMap((signature) =>
    signature.kind === 'body' && signature.name ? [signatureEntry(signature.name, status)] : [],
  );
  if (module.kind === 'structure')
    return [...named, { declaration: { kind: 'structure', name, ascription }, status }];
  const argument = { name: module.argument.name, signature: abbreviated(module.argument.signature) };
  return [...named, { declaration: { kind: 'functor', name, argument, ascription }, status }];
}

function signatureEntry(name: Binder, status: Status | undefined): SynopsisEntry {
  return { declaration: { kind: 'signature', name }, status };
}

function abbreviated(signature: Signature): Sml.SignatureExpression {
  if (signature.kind === 'named') return signature;
  return signature.name ? { kind: 'named', name: signature.name, whereTypes: [] } : ELIDED;
}
