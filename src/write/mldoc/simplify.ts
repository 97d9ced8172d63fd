import type { Location } from '../../base/source-file.ts';
import type {
  DatatypeSpec,
  FunctorModule,
  Instance,
  Module,
  ModuleOrigin,
  NamedSignature,
  Signature,
  SignatureBody,
  Spec,
} from '../../document/modules.ts';
import { toSmlHeadings } from '../../document/to-sml.ts';
import { groupsOf } from '../../document/walk.ts';
import { realizedSpecs } from '../../modules/realize.ts';
import type { Name, Spec as SmlSpec, WhereStructure, WhereType } from '../../syntax/sml/ast.ts';
import { linesToText, printDeclaration, specsText } from '../../syntax/sml/print.ts';
import { expandWithtypes } from './expand-withtype.ts';

// A longer type gets lines of its own.
export const TYPE_WIDTH = 72;

/** A piece of SML that ML-Doc has no markup for, and so is quoted after its module. */
export interface Quotation {
  /** What it is, as in "withtype". Absent if the markup says all that users of the module need. */
  readonly form?: string;
  readonly text: string;
  /** Whether something with the same meaning took its place. */
  readonly replaced: boolean;
  readonly at: Location;
}

/** The module in the forms that ML-Doc has markup for. Names and comments stay the same objects. */
export function simplifyModule(module: Module): { module: Module; quotations: Quotation[] } {
  const simplifier = new Simplifier();
  return { module: simplifier.module(module), quotations: simplifier.quotations };
}

class Simplifier {
  readonly quotations: Quotation[] = [];

  module(module: Module): Module {
    const { name } = module;
    if (module.kind !== 'structure' && module.asWritten !== undefined)
      this.quote('higher-order functors', module.asWritten, false, name);
    if (module.kind === 'signature') {
      const [first] = groupsOf(module.body)[0]?.specs ?? [];
      if (module.isAlias && first?.kind === 'include') {
        const text = printDeclaration({ kind: 'signature', name, definition: first.signature }, TYPE_WIDTH);
        this.quote('another name for a signature', linesToText(text), true, name);
      }
      const instances = module.instances.map((instance) => this.instance(instance));
      return { ...module, body: this.body(module.body, ''), instances };
    }
    this.origin(module.kind, name, module.origin);
    if (module.kind === 'structure') return { ...module, signature: this.signature(module.signature, '') };
    return { ...module, argument: this.argument(module), signature: this.signature(module.signature, '') };
  }

  private instance(instance: Instance): Instance {
    this.whereStructures(instance.whereStructures, `${instance.name.text}.`);
    this.origin('structure', instance.name, instance.origin);
    return instance;
  }

  /** Either a list of specs, or a name and the bare name of a signature. */
  private argument({ name: functor, argument }: FunctorModule): FunctorModule['argument'] {
    const { name } = argument;
    const signature = this.signature(argument.signature, '');
    if (signature.kind === 'body') {
      const form = 'a named argument with a written-out signature';
      if (name) this.quote(form, `functor ${functor.text} (${name.text} : sig ... end)`, true, name);
      return { signature };
    }
    if (!name) return { signature: including(signature) };
    for (const where of signature.whereTypes) {
      const text = `${name.text} : ${signature.name.text} ${whereText(where, '')}`;
      this.quote('"where type" on a functor\'s argument', text, false, where.name);
    }
    return { name, signature: { ...signature, whereTypes: [] } };
  }

  /** `prefix` is the path of a substructure, with its last dot. */
  private signature(signature: Signature, prefix: string): Signature {
    if (signature.kind === 'body') return this.body(signature, prefix);
    this.whereStructures(signature.whereStructures, prefix);
    return signature;
  }

  private body({ whereTypes = [], whereStructures, ...body }: SignatureBody, prefix: string): SignatureBody {
    this.whereStructures(whereStructures, prefix);
    const simple = this.expanded(specsOf(body)).map((spec) => this.spec(spec, prefix));
    return withSpecs(body, this.realized(simple, whereTypes, prefix));
  }

  /** `datatype t = T of u withtype u = t list` becomes `datatype t = T of t list  type u = t list`. */
  private expanded(specs: Spec[]): Spec[] {
    const isWithtype = (spec: Spec | undefined): boolean => spec?.kind === 'type' && !!spec.withtype;
    for (let [start, end] = [0, 1]; end <= specs.length; end++) {
      const next = specs[end];
      if (isWithtype(next) || (next?.kind === 'datatype' && next.recursive)) continue;
      const last = specs[end - 1];
      const [declaration] = isWithtype(last) ? toSmlHeadings(specs.slice(start, end)) : [];
      if (declaration?.kind === 'datatypes' && last?.kind === 'type') {
        this.quote('"withtype"', specsText([declaration], TYPE_WIDTH), true, last.name);
        const datatypes = specs.slice(start, start + declaration.datatypes.length) as DatatypeSpec[];
        specs.splice(start, datatypes.length, ...expandWithtypes(datatypes, declaration.withtypes));
      }
      start = end;
    }
    return specs;
  }

  /** `sig type t end where type t = int` becomes `sig type t = int end`. */
  private realized(specs: Spec[], wheres: readonly WhereType[], prefix: string): Spec[] {
    if (wheres.length === 0) return specs;
    const { specs: moved, unmoved } = realizedSpecs(specs.map(toSml), wheres);
    for (const where of wheres)
      this.quote('"where type" after "end"', whereText(where, prefix), !unmoved.includes(where), where.name);
    return specs.map((spec, index) => withRealization(spec, moved[index]));
  }

  private spec(spec: Spec, prefix: string): Spec {
    if (spec.kind === 'extension')
      this.quote(`"${/^\w+/.exec(spec.text)?.[0]}" in a signature`, spec.text, false, spec);
    if (spec.kind === 'include') this.whereStructures(spec.signature.whereStructures, prefix);
    if (spec.kind === 'exception' && spec.original)
      this.quote(undefined, `exception ${prefix}${spec.name.text} = ${spec.original.text}`, false, spec.name);
    if (spec.kind !== 'structure') return spec;
    const { name, definition, origin, signature } = spec;
    const path = prefix + name.text;
    if (definition)
      this.quote(
        'a structure spec with a definition',
        `structure ${path} = ${definition.text}`,
        false,
        definition,
      );
    this.origin('structure', { ...name, text: path }, origin);
    return { ...spec, signature: this.signature(signature, `${path}.`) };
  }

  private whereStructures(wheres: readonly WhereStructure[] = [], prefix: string): void {
    for (const { name, definition } of wheres)
      this.quote('"where" with structures', `where ${prefix}${name.text} = ${definition.text}`, false, name);
  }

  private origin(kind: string, name: Name, origin: ModuleOrigin | undefined): void {
    const text = origin && linesToText(printDeclaration({ kind: 'structure', name, origin }, TYPE_WIDTH));
    if (text) this.quote(undefined, text.replace('structure', kind), false, name);
  }

  private quote(form: string | undefined, text: string, replaced: boolean, { at }: { at: Location }): void {
    this.quotations.push({ form, text, replaced, at });
  }
}

function specsOf(signature: Signature): Spec[] {
  return groupsOf(signature).flatMap(({ specs }) => specs);
}

/** Each of the `specs` takes the place of one of the body's. */
function withSpecs(body: SignatureBody, specs: readonly Spec[]): SignatureBody {
  let taken = 0;
  const entries = body.entries.map((entry) => {
    if (entry.kind !== 'group') return entry;
    taken += entry.specs.length;
    return { ...entry, specs: specs.slice(taken - entry.specs.length, taken) };
  });
  return { ...body, entries };
}

/** Gives exactly one SML spec for each spec, at every depth, so that changes can be mapped back by position. */
function toSml(spec: Spec): SmlSpec {
  if (spec.kind === 'value') return { kind: 'values', values: [spec] };
  if (spec.kind === 'datatype') return { kind: 'datatypes', datatypes: [spec], withtypes: [] };
  if (spec.kind !== 'structure') return spec;
  const { signature } = spec;
  if (signature.kind === 'named') return { ...spec, signature };
  return { ...spec, signature: { kind: 'specs', specs: specsOf(signature).map(toSml), whereTypes: [] } };
}

function withRealization(spec: Spec, moved: SmlSpec | undefined): Spec {
  if (moved?.kind === 'type') return moved;
  if (!('signature' in spec) || !moved || !('signature' in moved)) return spec;
  const [before, after] = [spec.signature, moved.signature];
  if (before.kind === 'named') return { ...spec, signature: { ...before, whereTypes: after.whereTypes } };
  if (spec.kind !== 'structure' || after.kind !== 'specs') return spec;
  const specs = specsOf(before).map((each, index) => withRealization(each, after.specs[index]));
  return { ...spec, signature: withSpecs(before, specs) };
}

function including(signature: NamedSignature): SignatureBody {
  const { at } = signature.name;
  return {
    kind: 'body',
    at,
    entries: [{ kind: 'group', specs: [{ kind: 'include', signature }], comment: [], at }],
  };
}

function whereText(where: WhereType, prefix: string): string {
  const name = { ...where.name, text: prefix + where.name.text };
  return `where ${specsText([{ kind: 'type', equality: false, ...where, name }], TYPE_WIDTH)}`;
}
