import type { Diagnostics } from '../base/diagnostics.ts';
import type { Document, Inclusion, Interface } from '../document/document.ts';
import type { Float } from '../document/text.ts';
import { divisionsOf, walkBlocks, walkDocument, walkInlines } from '../document/walk.ts';
import type { Forest, Page } from '../info/forest.ts';
import { suggestAmong } from './advice.ts';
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
  const linker = new ModuleLinker(document.name, resolver, diagnostics);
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
    floatNumbers: numberFloats(document, resolver.forest),
    inclusions: placeInclusions(document.name, inclusions, resolver, isSource, diagnostics),
  };
}

function linkInterface(
  { heading, seeAlso, introduction, modules, discussion }: Interface,
  linker: ModuleLinker,
): void {
  const [scope] = modules.map((module) => linker.module(module));
  const visitor = linker.visitor(scope);
  walkInlines([...heading, ...seeAlso], visitor);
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
  name: string,
  inclusions: readonly Inclusion[],
  { forest, adviser }: Resolver,
  isSource: (name: string) => boolean,
  diagnostics: Diagnostics,
): Set<Inclusion> {
  const placed = new Map<string, Inclusion>();
  for (const inclusion of inclusions) {
    const { file, at } = inclusion;
    const page = forest.page(file);
    if (!page) {
      if (isSource(file)) continue;
      const suggest = (): string | undefined =>
        suggestAmong(
          file,
          forest.pages.map((known) => known.name),
        );
      const advice = adviser.advise(at, suggest, 'create it, or remove this INCLFILE');
      diagnostics.warning('missing-inclusion', at, `there is no source "${file}.mldoc"${advice}`);
    } else if (page.parent?.name === name && !placed.has(file)) {
      placed.set(file, inclusion);
    } else if (encloses(page, forest.page(name))) {
      diagnostics.warning(
        'inclusion-cycle',
        at,
        `"${file}" would include itself; remove an INCLFILE of the cycle`,
      );
    } else if (page.parent) {
      diagnostics.warning(
        'repeated-inclusion',
        at,
        `"${page.parent.name}" already includes "${file}"; remove one INCLFILE`,
      );
    }
  }
  return new Set(placed.values());
}

function encloses(outer: Page, inner: Page | undefined): boolean {
  return inner !== undefined && (inner === outer || encloses(outer, inner.parent));
}
