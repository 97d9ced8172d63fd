import type { BodyItem, Declaration, Name, SignatureExpression, Spec, StructureExpression } from './ast.ts';
import type { Span } from './reader.ts';

const SPECS_OF_ITEMS = new WeakMap<BodyItem, Spec>();

export function isDeclaration(item: BodyItem): item is Declaration {
  return item.kind === 'signature' || item.kind === 'structure' || item.kind === 'functor';
}

/** The items that no `local` hides. */
export function shownItems(items: readonly BodyItem[]): BodyItem[] {
  return items.flatMap((item) => (item.kind === 'local' ? shownItems(item.shown) : item));
}

/** What a module's own text says of it: its signature, or else the declarations of its `struct` as specs. */
export function writtenSignature(declaration: Declaration): SignatureExpression | undefined {
  if (declaration.kind === 'signature') return declaration.definition;
  return declaration.ascription?.signature ?? (declaration.body && signatureIn(declaration.body));
}

/** The module that a declaration gives another name, and no more. */
export function renamedBy(declaration: Declaration): Name | undefined {
  if (declaration.kind !== 'signature')
    return !declaration.ascription && declaration.body?.kind === 'named' ? declaration.body.name : undefined;
  const { definition, asWritten } = declaration;
  const isBare = !asWritten && definition?.whereTypes.length === 0 && !definition.whereStructures;
  return isBare && definition.kind === 'named' ? definition.name : undefined;
}

function signatureIn(body: StructureExpression): SignatureExpression | undefined {
  if (body.kind === 'let') return signatureIn(body.result);
  if (body.kind === 'ascribed') return body.ascription.signature;
  return body.kind === 'struct' ? { kind: 'specs', specs: body.specs, whereTypes: [] } : undefined;
}

/** The `specs` of some `DeclarationList`. Each spec that is made here gets the span of its item. */
export function asSpecs(items: readonly BodyItem[], spans: Map<object, Span>): Spec[] {
  return items.flatMap((item): Spec | Spec[] => {
    if (item.kind === 'local') return asSpecs([...item.hidden, ...item.shown], spans);
    if (item.kind !== 'open' && !isDeclaration(item)) return item;
    const spec = asSpec(item);
    const span = spans.get(item);
    if (spec && span) spans.set(spec, span);
    if (spec) SPECS_OF_ITEMS.set(item, spec);
    return spec ?? [];
  });
}

/** What stands for an item among the `specs` of its declarations. */
export function specOfItem(item: BodyItem): object {
  return SPECS_OF_ITEMS.get(item) ?? item;
}

function asSpec(item: Declaration | Extract<BodyItem, { kind: 'open' }>): Spec | undefined {
  if (item.kind === 'structure') {
    const signature = writtenSignature(item) ?? { kind: 'elided', whereTypes: [] };
    return { kind: 'structure', name: item.name, signature };
  }
  const names = item.kind === 'open' ? item.names : [item.name];
  const text = [item.kind, ...names.map((name) => name.text)].join(' ');
  return names[0] && { kind: 'extension', text, at: names[0].at };
}
