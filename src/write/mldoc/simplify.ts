import { checkNesting } from '../../base/limits.ts';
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
import type { Name, WhereStructure, WhereType } from '../../syntax/sml/ast.ts';
import { linesToText, printDeclaration, printSpecs } from '../../syntax/sml/print.ts';
import { realize } from '../../syntax/sml/realize.ts';
import { expandWithtypes } from './expand-withtype.ts';

// A longer type gets lines of its own.
export const TYPE_WIDTH = 72;
// A substructure opens SPEC, SUBSTRUCT and SIGBODY, and its descriptions need some room beneath them.
const ELEMENTS_PER_LEVEL = 3;
const ELEMENTS_FOR_TEXT = 32;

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
  return { module: simplifier.module(module), quotations: [...simplifier.quotations.values()] };
}

class Simplifier {
  /** By place, so that a `where type` that moves into a substructure is quoted once. */
  readonly quotations = new Map<Location, Quotation>();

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
    this.origin(name, module.origin);
    if (module.kind === 'structure') return { ...module, signature: this.signature(module.signature, '') };
    return { ...module, argument: this.argument(module), signature: this.signature(module.signature, '') };
  }

  private instance(instance: Instance): Instance {
    this.whereStructures(instance.whereStructures, `${instance.name.text}.`);
    this.origin(instance.name, instance.origin);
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
    const depth = prefix.split('.').length - 1;
    checkNesting(
      depth * ELEMENTS_PER_LEVEL + ELEMENTS_FOR_TEXT,
      body.at,
      'the elements for these structures',
    );
    this.whereStructures(whereStructures, prefix);
    const specs = this.realized(
      this.expanded(groupsOf(body).flatMap((group) => group.specs)),
      whereTypes,
      prefix,
    );
    let taken = 0;
    const entries = body.entries.map((entry) => {
      if (entry.kind !== 'group') return entry;
      taken += entry.specs.length;
      return {
        ...entry,
        specs: specs.slice(taken - entry.specs.length, taken).map((spec) => this.spec(spec, prefix)),
      };
    });
    return { ...body, entries };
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
        this.quote('"withtype"', linesToText(printSpecs([declaration], TYPE_WIDTH)), true, last.name);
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
    const { specs: moved, unmoved } = realize(
      specs.flatMap((spec) => toSmlHeadings([spec])),
      wheres,
    );
    for (const where of wheres) {
      const replaced = !unmoved.some(({ name }) => name.text === where.name.text);
      this.quote('"where type" after "end"', whereText(where, prefix), replaced, where.name);
    }
    return specs.map((spec, index) => {
      const now = moved[index];
      if (now?.kind === 'type') return now;
      if (!('signature' in spec) || !now || !('signature' in now)) return spec;
      return { ...spec, signature: { ...spec.signature, whereTypes: now.signature.whereTypes } } as Spec;
    });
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
    this.origin({ ...name, text: path }, origin);
    return { ...spec, signature: this.signature(signature, `${path}.`) };
  }

  private whereStructures(wheres: readonly WhereStructure[] = [], prefix: string): void {
    for (const { name, definition } of wheres)
      this.quote('"where" with structures', `where ${prefix}${name.text} = ${definition.text}`, false, name);
  }

  private origin(name: Name, origin: ModuleOrigin | undefined): void {
    if (!origin || this.quotations.has(name.at)) return;
    this.quote(
      undefined,
      linesToText(printDeclaration({ kind: 'structure', name, origin }, TYPE_WIDTH)),
      false,
      name,
    );
  }

  private quote(form: string | undefined, text: string, replaced: boolean, { at }: { at: Location }): void {
    this.quotations.set(at, { form, text, replaced, at });
  }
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
  return `where ${linesToText(printSpecs([{ kind: 'type', equality: false, ...where, name }], TYPE_WIDTH))}`;
}
