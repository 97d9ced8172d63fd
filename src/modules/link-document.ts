import type { Diagnostics } from '../base/diagnostics.ts';
import { once } from '../base/once.ts';
import type { Document, Inclusion, Interface } from '../document/document.ts';
import type { Float } from '../document/text.ts';
import { divisionsOf, walkBlocks, walkDocument, walkInlines } from '../document/walk.ts';
import type { Forest, Page } from '../info/forest.ts';
import { suggestPage } from './advice.ts';
import { ModuleLinker } from './link-modules.ts';
import type { Links } from './links.ts';
import type { Resolver } from './resolver.ts';

/** `isSource` knows the sources that the index leaves out, as `!html` and `!tex` do. */
export function linkDocument(
  document: Document,
  resolver: Resolver,
  isSource: (name: string) => boolean,
  diagnostics: Diagnostics,
): Links {
  const linker = new ModuleLinker(document, resolver, isSource, diagnostics);
  const divisions = divisionsOf(document.body);
  const outside = linker.visitor(undefined);
  for (const content of [
    document.body,
    ...divisions.map((item) => (item.kind === 'section' ? item.content : [])),
  ]) {
    for (const item of content) {
      if (item.kind === 'section') walkInlines(item.heading, outside);
      else if (item.kind === 'interface') linkInterface(item, linker);
      else if (item.kind !== 'inclusion') walkBlocks([item], outside);
    }
  }
  const inclusions = divisions.filter((item) => item.kind === 'inclusion');
  return {
    targets: linker.targets,
    definitions: linker.definitions,
    floatNumbers: once(() => numberFloats(document, resolver.forest)),
    inclusions: placeInclusions(document, inclusions, resolver, isSource, diagnostics),
    members: (name) => linker.members(name),
  };
}

function linkInterface(
  { heading, seeAlso, introduction, modules, discussion, replacedLinks = [] }: Interface,
  linker: ModuleLinker,
): void {
  const [scope] = modules.map((module) => linker.module(module));
  const visitor = linker.visitor(scope);
  walkInlines([...heading, ...seeAlso, ...replacedLinks], visitor);
  walkBlocks([...introduction, ...discussion], visitor);
}

function numberFloats(document: Document, forest: Forest): Map<Float, number> {
  const indexed = forest.page(document.name)?.floatNumbers ?? [];
  const numbers = new Map<Float, number>();
  walkDocument(document, {
    block(block) {
      if (block.kind === 'float') numbers.set(block, indexed[numbers.size] ?? numbers.size + 1);
    },
  });
  return numbers;
}

function placeInclusions(
  { name, syntax }: Document,
  inclusions: readonly Inclusion[],
  { forest, adviser }: Resolver,
  isSource: (name: string) => boolean,
  diagnostics: Diagnostics,
): Set<Inclusion> {
  const placed = new Map<string, Inclusion>();
  const [element, extension] = syntax === 'mldoc' ? ['INCLFILE', '.mldoc'] : ['inclusion', ''];
  for (const inclusion of inclusions) {
    const { file, at } = inclusion;
    const page = forest.page(file);
    if (page?.parent?.name === name && !placed.has(file)) {
      placed.set(file, inclusion);
    } else if (inclusion.implied || (!page && isSource(file))) {
    } else if (!page) {
      const advice = adviser.advise(
        at,
        () => suggestPage(file, forest),
        `create it, or remove this ${element}`,
      );
      diagnostics.warning('missing-inclusion', at, `there is no source "${file}${extension}"${advice}`);
    } else if (encloses(page, forest.page(name))) {
      const message = `"${file}" would include itself; remove an ${element} of the cycle`;
      diagnostics.warning('inclusion-cycle', at, message);
    } else if (page.parent) {
      const message = `"${page.parent.name}" already includes "${file}"; remove one ${element}`;
      diagnostics.warning('repeated-inclusion', at, message);
    }
  }
  return new Set(placed.values());
}

function encloses(outer: Page, inner: Page | undefined): boolean {
  return inner !== undefined && (inner === outer || encloses(outer, inner.parent));
}
