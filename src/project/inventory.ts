import type { NameKind } from '../document/text.ts';
import { definitionsIn, qualifiedName } from '../modules/targets.ts';
import { definitionUrl, pageUrl } from '../write/page/urls.ts';
import type { Manual } from './manual.ts';
import { WholeManual } from './whole-manual.ts';

interface Inventory {
  readonly pages: { name: string; title: string; parent?: string; url: string }[];
  readonly definitions: { kind: NameKind; name: string; qualifiedName: string; page: string; url: string }[];
}

/** What a manual holds, as plain data. Reports the faults that a build would find in its sources. */
export async function inventoryOf(manual: Manual): Promise<Inventory> {
  const edition = (await WholeManual.load(manual)).edition();
  for (const document of edition.documents) manual.diagnostics.attempt(() => edition.link(document));
  const { forest, info } = edition.resolver;
  return {
    pages: forest.pages.map(({ name, title, parent }) => ({
      name,
      title,
      parent: parent?.name,
      url: pageUrl(name),
    })),
    definitions: definitionsIn(info).map((definition) => ({
      kind: definition.kind,
      name: definition.name,
      qualifiedName: qualifiedName(definition),
      page: definition.file,
      url: definitionUrl(definition),
    })),
  };
}
