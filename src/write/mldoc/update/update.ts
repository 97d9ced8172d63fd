import type { Document, Interface } from '../../../document/document.ts';
import type { Module, SignatureBody, SignatureModule } from '../../../document/modules.ts';
import { toSmlSignature } from '../../../document/to-sml.ts';
import { bodiesOf, divisionsOf, modulesOf } from '../../../document/walk.ts';
import { resultScope, type SourceLibrary } from '../../../modules/code.ts';
import { moduleKey } from '../../../modules/denote/bindings.ts';
import { Environment } from '../../../modules/environment.ts';
import type { Library } from '../../../modules/library.ts';
import type { Element } from '../../../syntax/sgml/index.ts';
import { interfaceTags } from '../divisions.ts';
import { instanceTag } from '../modules.ts';
import { simplifyModule } from '../simplify.ts';
import type { Tag } from '../tag.ts';
import { leaveToAuthor, type UpdateContext } from './context.ts';
import { type SignatureSide, updateBody } from './update-body.ts';
import { headersOf, takesAlike, updateHeader } from './update-header.ts';

export interface Libraries {
  readonly manual: Library;
  readonly code: SourceLibrary;
}

export function keyOfModule({ kind, name }: Pick<Module, 'kind' | 'name'>): string {
  return moduleKey(kind, name.text);
}

/**
 * Collects the edits that bring a page into line with the code, whose modules are those of the context's sheet.
 * Of these, the page gains the `newcomers`. False if the page has nothing that the code does.
 */
export function planUpdate(
  page: Document,
  newcomers: ReadonlySet<string>,
  libraries: Libraries,
  context: UpdateContext,
): boolean {
  const { document } = context.sheet;
  const code = new Map(
    modulesOf(document).map((module) => [keyOfModule(module), simplifyModule(module).module]),
  );
  const modules = modulesOf(page);
  const headers = new Map([...code.values()].flatMap(headersOf).map((each) => [keyOfModule(each), each]));
  const documented = new Set(modules.flatMap(headersOf).map(keyOfModule));
  let matched = false;
  for (const module of modules) {
    const written = code.get(keyOfModule(module));
    matched ||= written !== undefined;
    const isSettled = context.fitsNamesake(module);
    for (const old of headersOf(module)) {
      const now = headers.get(keyOfModule(old));
      if (now) updateHeader(old, now, context);
      matched ||= now !== undefined;
    }
    for (const body of bodiesOf(module)) {
      const partner = counterpart(module, body, code);
      if (!partner) continue;
      matched = true;
      if (isSettled) continue;
      const isResult = module.kind !== 'signature' && !body.name && body === module.signature;
      const strictness = partner.body.isDeclared
        ? 'matching'
        : isResult && !module.opaque
          ? 'transparent'
          : 'exact';
      const old = versionOf(module, body, libraries.manual);
      updateBody(old, versionOf(partner.module, partner.body, libraries.code), strictness, context);
    }
    // Edits at one place are made in this order, and instances follow the specs.
    if (module.kind === 'signature' && written?.kind === 'signature')
      addInstances(module, written, documented, context);
  }
  const present = new Set(modules.map(keyOfModule));
  const isNew = (key: string): boolean => newcomers.has(key) && !present.has(key);
  const added = divisionsOf(document.body).filter(
    (item): item is Interface => item.kind === 'interface' && item.modules.map(keyOfModule).some(isNew),
  );
  addInterfaces(page, added, context);
  return matched;
}

/** A SIGBODY goes by its own name if it has one, else by its place in its module. */
function counterpart(
  module: Module,
  body: SignatureBody,
  code: ReadonlyMap<string, Module>,
): { module: Module; body: SignatureBody } | undefined {
  const signatureNamed = (name: string | undefined): ReturnType<typeof counterpart> => {
    const found = code.get(`signature ${name}`);
    return found?.kind === 'signature' ? { module: found, body: found.body } : undefined;
  };
  const written = code.get(keyOfModule(module));
  const named = signatureNamed(body.name?.text);
  if (named || !written || written.kind === 'signature') return named;
  if (module.kind === 'functor' && !takesAlike(module, written)) return undefined;
  const isArgument =
    module.kind === 'functor' && written.kind === 'functor' && body === module.argument.signature;
  const found = isArgument ? written.argument.signature : written.signature;
  if (found.kind === 'body') return { module: written, body: found };
  return found.whereTypes.length === 0 ? signatureNamed(found.name.text) : undefined;
}

function versionOf(module: Module, body: SignatureBody, library: Library): SignatureSide {
  const argument = module.kind === 'functor' && body === module.signature ? module.argument : undefined;
  const scope =
    argument && resultScope({ ...argument, signature: toSmlSignature(argument.signature) }, library);
  return { body, environment: new Environment(toSmlSignature(body), scope ?? library.top) };
}

function addInstances(
  old: SignatureModule,
  now: SignatureModule,
  documented: ReadonlySet<string>,
  context: UpdateContext,
): void {
  const { editor, sheet } = context;
  const added = now.instances.filter(({ name }) => !documented.has(moduleKey('structure', name.text)));
  const last = editor.enclosing(old.instances.at(-1)?.name.at ?? old.body.at, ['SIGINSTANCE', 'SIGBODY']);
  if (!last || added.length === 0) return;
  const names = added.map(({ name }) => `structure ${name.text}`);
  addAfter(last, names, () => added.map((instance) => instanceTag(instance, sheet)), context);
}

function addInterfaces(page: Document, added: readonly Interface[], context: UpdateContext): void {
  const { editor, sheet } = context;
  const at = divisionsOf(page.body).findLast(({ kind }) => kind === 'interface')?.at;
  const last = at && editor.enclosing(at, ['INTERFACE']);
  const names = added.flatMap(({ modules }) => modules.map(keyOfModule));
  if (!last || added.length === 0) return;
  addAfter(last, names, () => added.flatMap((item) => interfaceTags(item, sheet)), context);
}

/** `names` are those of the new modules, for messages. */
function addAfter(last: Element, names: readonly string[], tags: () => Tag[], context: UpdateContext): void {
  if (!context.editor.canEdit(last)) {
    leaveToAuthor(last, `${names.join(' and ')} is new, but its place is inside an entity`, context);
    return;
  }
  context.editor.insertAfter(last, tags(), true);
  for (const name of names) context.changes.push(`added ${name}`);
}
