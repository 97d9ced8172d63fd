import type * as Sml from '../syntax/sml/ast.ts';
import type {
  Binder,
  FunctorModule,
  Module,
  Signature,
  SignatureBody,
  SignatureModule,
  Spec,
  Status,
  StructureModule,
} from './modules.ts';
import { TOP_LEVEL_NAME } from './names.ts';
import { plainText } from './plain-text.ts';
import { groupsOf, signaturesOf } from './walk.ts';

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
    else if (entry.kind === 'break' ? entry.blankLine : specs.length > 0) specs.push({ kind: 'blank-line' });
    if (entry.kind === 'heading') specs.push({ kind: 'blank-line', comment: plainText(entry.content) });
  }
  return specs;
}

/** The specs of one SPEC as they head its description, where a substructure is only `sig ... end`. */
export function toSmlHeadings(group: readonly Spec[]): Sml.Spec[] {
  const specs: Sml.Spec[] = [];
  addGroup(specs, group, (signature) => (signature.kind === 'body' ? elided(signature) : signature));
  return specs;
}

export function toSmlSignature(signature: Signature): Sml.SignatureExpression {
  if (signature.kind === 'named') return signature;
  return { kind: 'specs', specs: toSmlSpecs(signature), ...wheresOf(signature) };
}

function wheresOf({
  whereTypes = [],
  whereStructures,
}: Pick<SignatureBody, 'whereTypes' | 'whereStructures'>): Pick<
  Sml.SignatureExpression,
  'whereTypes' | 'whereStructures'
> {
  return { whereTypes, whereStructures };
}

function elided(body: SignatureBody): Sml.SignatureExpression {
  return { kind: 'elided', ...wheresOf(body) };
}

function addGroup(
  specs: Sml.Spec[],
  group: readonly Spec[],
  convert: (signature: Signature) => Sml.SignatureExpression,
): void {
  for (const spec of group) {
    const isWithtype = spec.kind === 'type' && spec.withtype;
    if (isWithtype || (spec.kind === 'datatype' && spec.recursive)) dropBlankLinesAfterDatatypes(specs);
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
    } else if (isWithtype && last?.kind === 'datatypes') {
      (last.withtypes as Sml.TypeDescription[]).push(spec);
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
  if (name.text === TOP_LEVEL_NAME) return [];
  if (module.kind === 'signature') {
    const instances = module.instances.map(
      ({ name: instance, opaque, origin, status, ...wheres }): SynopsisEntry => {
        const ascription: Sml.Ascription = {
          opaque,
          signature: { kind: 'named', name, ...wheresOf(wheres) },
        };
        return { declaration: { kind: 'structure', name: instance, ascription, origin }, status };
      },
    );
    const declaration = {
      ...signatureLine(name),
      definition: definitionOf(module),
      asWritten: module.asWritten,
    };
    return [{ declaration, status }, ...instances];
  }
  const named = signaturesOf(module).flatMap((signature) =>
    signature.kind === 'body' && signature.name
      ? [{ declaration: signatureLine(signature.name), status }]
      : [],
  );
  if (module.kind === 'structure')
    return [...named, { declaration: { kind: 'structure', name, ...resultOf(module) }, status }];
  const argument = { name: module.argument.name, signature: abbreviated(module.argument.signature) };
  const { asWritten } = module;
  return [
    ...named,
    { declaration: { kind: 'functor', name, argument, asWritten, ...resultOf(module) }, status },
  ];
}

function signatureLine(name: Binder): Extract<Sml.Declaration, { kind: 'signature' }> {
  return { kind: 'signature', name };
}

/** Only where the definition says more than the specs do. */
function definitionOf({ body, isAlias }: SignatureModule): Sml.SignatureExpression | undefined {
  const first = groupsOf(body)[0]?.specs[0];
  if (isAlias && first?.kind === 'include') return first.signature;
  return body.whereTypes?.length || body.whereStructures?.length ? elided(body) : undefined;
}

function resultOf({ opaque, signature, origin }: StructureModule | FunctorModule): {
  ascription?: Sml.Ascription;
  origin?: Sml.StructureExpression;
} {
  if (signature.kind === 'body' && signature.isDeclared) return { origin: origin ?? { kind: 'sealed' } };
  return { ascription: { opaque, signature: abbreviated(signature) }, origin };
}

function abbreviated(signature: Signature): Sml.SignatureExpression {
  if (signature.kind === 'named') return signature;
  return signature.name ? { kind: 'named', name: signature.name, whereTypes: [] } : elided(signature);
}
