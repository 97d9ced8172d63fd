import { type Lazy, once } from '../base/once.ts';
import type { Content, Document } from '../document/document.ts';
import type { Binder, Module, Signature } from '../document/modules.ts';
import { isQualifiedName, isSimpleName, TOP_LEVEL_NAME } from '../document/names.ts';
import type { Block } from '../document/text.ts';
import { toSmlSignature } from '../document/to-sml.ts';
import {
  bodiesOf,
  divisionsOf,
  groupsWithin,
  modulesOf,
  signaturesOf,
  type Visitor,
  walkBlocks,
  walkDocument,
  walkInterface,
} from '../document/walk.ts';
import type { SignatureExpression } from '../syntax/sml/ast.ts';
import type {
  AnchorInfo,
  Body,
  FunctorInfo,
  Info,
  Item,
  LabelInfo,
  ModuleInfo,
  ModuleSml,
  SignatureInfo,
  StructureInfo,
  Summary,
} from './model.ts';
import { moduleBody, outlineOf } from './outline.ts';
import { commentSummary, firstSentence, memberSummaries, pageSummary } from './summary.ts';

/** A name that is not SML has been reported, and is left out: no `.info` file could hold it. */
export function extractInfo(document: Document): Info {
  const file = document.name;
  const { anchors, labels, bookmarks, hasFloats } = extractTargets(document);
  const modules = divisionsOf(document.body).flatMap((item) => {
    if (item.kind !== 'interface') return [];
    const summary = once(() => firstSentence([...item.introduction, ...item.discussion]));
    return item.modules.map((module) => ({ module, file, summary }));
  });
  return {
    files: [
      {
        name: file,
        title: document.title,
        empty: isEmpty(document.body),
        items: itemsOf(document.body, hasFloats),
        summary: once(() => pageSummary(document)),
        bookmarks: () => bookmarks,
      },
    ],
    anchors,
    labels,
    signatures: modules.flatMap(signatureInfos),
    structures: modules
      .flatMap(structureInfos)
      .filter(({ name }) => isQualifiedName(name) || name === TOP_LEVEL_NAME),
    functors: modules.flatMap(functorInfos),
  };
}

/** A module, with what its page says of it. */
interface PlacedModule {
  readonly module: Module;
  readonly file: string;
  readonly summary: Lazy<Summary>;
}

function isEmpty(content: readonly Content[]): boolean {
  return content.every(
    (item) => item.kind === 'inclusion' || (item.kind === 'section' && isEmpty(item.content)),
  );
}

function itemsOf(content: readonly Content[], hasFloats: boolean): Item[] {
  const items: Item[] = [];
  const floats: Visitor = {
    block(block: Block): void {
      if (block.kind === 'float')
        items.push({ kind: 'float', floatKind: block.floatKind, label: block.label });
    },
  };
  for (const item of content) {
    if (item.kind === 'inclusion') {
      items.push({ kind: 'file', file: item.file });
    } else if (item.kind === 'section') {
      const { title, label, numbered, inContents } = item;
      items.push({
        kind: 'section',
        title,
        label,
        numbered,
        inContents,
        items: itemsOf(item.content, hasFloats),
      });
    } else if (item.kind === 'interface') {
      items.push({ kind: 'interface', title: item.title, label: item.label });
      if (hasFloats) walkInterface(item, floats);
    } else if (hasFloats) {
      walkBlocks([item], floats);
    }
  }
  return items;
}

interface Targets extends Pick<Info, 'anchors' | 'labels'> {
  readonly bookmarks: readonly string[];
  /** Most pages have none, and are spared a second walk. */
  readonly hasFloats: boolean;
}

function extractTargets(document: Document): Targets {
  const file = document.name;
  const anchors: AnchorInfo[] = [];
  const labels: LabelInfo[] = [];
  const bookmarks = modulesOf(document).flatMap(bookmarksOf);
  for (const item of divisionsOf(document.body)) {
    if (item.kind !== 'inclusion' && item.label)
      labels.push({ name: item.label, kind: item.kind, file, at: item.at });
  }
  let hasFloats = false;
  walkDocument(document, {
    block(block) {
      hasFloats ||= block.kind === 'float';
      if (block.kind === 'float' && block.label)
        labels.push({ name: block.label, kind: block.floatKind, file, at: block.at });
    },
    inline(inline) {
      if (inline.kind === 'anchor') anchors.push({ name: inline.tag, file, at: inline.at });
      else if (inline.kind === 'bookmark') bookmarks.push(inline.id);
    },
  });
  return { anchors, labels, bookmarks, hasFloats };
}

function bookmarksOf(module: Module): string[] {
  const bookmarks: string[] = [];
  const add = ({ name }: { name?: Binder }): void => {
    for (const id of name?.bookmarks ?? []) bookmarks.push(id);
  };
  add(module);
  bodiesOf(module).forEach(add);
  if (module.kind === 'signature') module.instances.forEach(add);
  for (const { specs } of signaturesOf(module).flatMap(groupsWithin)) {
    for (const spec of specs) {
      if ('name' in spec) add(spec);
      if (spec.kind === 'datatype') spec.constructors.forEach(add);
    }
  }
  return [...new Set(bookmarks)];
}

function entryOf({ text, spelling, at }: Binder, { file, summary }: PlacedModule): ModuleInfo {
  return { name: text, spelling, file, at, summary };
}

function signatureInfos(placed: PlacedModule): SignatureInfo[] {
  return bodiesOf(placed.module).flatMap((body) => {
    if (!body.name || !isSimpleName(body.name.text)) return [];
    const sml = once(() => ({ signature: toSmlSignature(body), summaryOf: memberSummaries([body]) }));
    return [{ ...entryOf(body.name, placed), outline: outlineOf(body), sml }];
  });
}

function structureInfos(placed: PlacedModule): StructureInfo[] {
  const { module } = placed;
  if (module.kind === 'functor') return [];
  if (module.kind === 'structure') {
    const { name, signature } = module;
    return [{ ...entryOf(name, placed), body: moduleBody(signature), sml: smlOf(signature) }];
  }
  // Its members' anchors have the signature's name, so with a bad one they cannot be linked to.
  const { text, at } = module.name;
  const body: Body = isSimpleName(text) ? { kind: 'named', name: text } : { kind: 'external' };
  return module.instances.map(({ name, whereTypes, whereStructures, comment }) => ({
    ...entryOf(name, { ...placed, summary: () => commentSummary(comment, name.text) }),
    body,
    sml: once(() => ({
      signature: { kind: 'named', name: { text, at }, whereTypes, whereStructures },
      summaryOf: () => [],
    })),
  }));
}

function functorInfos(placed: PlacedModule): FunctorInfo[] {
  const { module } = placed;
  if (module.kind !== 'functor' || !isSimpleName(module.name.text)) return [];
  const { name, argument, signature } = module;
  const bodies = { argument: moduleBody(argument.signature), body: moduleBody(signature) };
  const sml = smlOf(signature, argument.signature);
  return [{ ...entryOf(name, placed), parameter: argument.name?.text, ...bodies, sml }];
}

function smlOf(signature: Signature, argument?: Signature): Lazy<ModuleSml> {
  return once(() => ({
    signature: byName(signature),
    argument: argument && byName(argument),
    summaryOf: memberSummaries(argument ? [argument, signature] : [signature]),
  }));
}

/** A SIGBODY with a SIGID both defines a signature and uses it. */
export function byName(signature: Signature): SignatureExpression {
  const name = signature.kind === 'body' ? signature.name : undefined;
  return name && isSimpleName(name.text)
    ? { kind: 'named', name, whereTypes: [] }
    : toSmlSignature(signature);
}
