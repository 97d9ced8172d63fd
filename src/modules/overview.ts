import { addTo } from '../base/lists.ts';
import { compareText } from '../base/text.ts';
import { TOP_LEVEL_NAME } from '../document/names.ts';
import type { Inline } from '../document/text.ts';
import { type Body, type Info, type ModuleInfo, NOWHERE, type Summary } from '../info/model.ts';
import type { ModuleKind } from '../syntax/build-files/words.ts';
import type { Resolver } from './resolver.ts';
import type { Definition } from './targets.ts';

export interface ListedModule {
  readonly definition: Definition;
  readonly summary: readonly Inline[];
}

/** Each in order of name. */
export interface SignatureUsers {
  readonly implementations: readonly ListedModule[];
  readonly takenBy: readonly ListedModule[];
  readonly includedBy: readonly ListedModule[];
}

type Relation = keyof SignatureUsers | 'page';

/** What the whole manual says of a signature or a page. It reads only outlines, so any index serves. */
export class Overview {
  private related: Map<string, { kind: ModuleKind; entry: ModuleInfo }[]> | undefined;

  constructor(private readonly resolver: Resolver) {}

  usersOf(signature: string): SignatureUsers {
    const list = (relation: Relation): ListedModule[] =>
      this.list(relation, signature).sort((a, b) => compareText(a.definition.name, b.definition.name));
    return {
      implementations: list('implementations'),
      takenBy: list('takenBy'),
      includedBy: list('includedBy'),
    };
  }

  /** Its signatures, then its structures, then its functors. */
  modulesOn(page: string): ListedModule[] {
    return this.list('page', page);
  }

  summaryOf(page: string): Inline[] {
    return this.inlinesOf(this.resolver.forest.page(page)?.summary?.());
  }

  inlinesOf(summary: Summary = []): Inline[] {
    return summary.flatMap((run, index): Inline[] => {
      const text: Inline = {
        kind: 'text',
        text: typeof run === 'string' ? run : this.titleOf(...run),
        at: NOWHERE,
      };
      if (run === '') return [];
      return [index % 2 === 1 && typeof run === 'string' ? { kind: 'code', content: [text] } : text];
    });
  }

  /** What a reference shows: the title of a page or section, or the number of a float. */
  private titleOf(kind: 'label' | 'page', name: string): string {
    const { forest, library } = this.resolver;
    if (kind === 'page') return forest.page(name)?.title ?? name;
    const file = library.labels.get(name)?.file ?? '';
    return forest.heading(file, name)?.title ?? forest.floatNumber(file, name)?.toString() ?? name;
  }

  private list(relation: Relation, name: string): ListedModule[] {
    this.related ??= relate(this.resolver.info);
    const summaryOf = ({ summary }: ModuleInfo): Inline[] => this.inlinesOf(summary?.());
    return (this.related.get(`${relation} ${name}`) ?? []).map(({ kind, entry }) => ({
      definition: { kind, name: entry.name, file: entry.file },
      get summary(): Inline[] {
        return summaryOf(entry);
      },
    }));
  }
}

function relate({ signatures, structures, functors }: Info): NonNullable<Overview['related']> {
  const related: Overview['related'] = new Map();
  const add = (kind: ModuleKind, entry: ModuleInfo, names: Partial<Record<Relation, string[]>>): void => {
    for (const [relation, list] of Object.entries({ page: [entry.file], ...names }))
      for (const name of new Set(list)) addTo(related, `${relation} ${name}`, { kind, entry });
  };
  for (const entry of signatures)
    add('signature', entry, { includedBy: entry.outline.includes.flatMap(matched) });
  for (const entry of structures)
    if (entry.name !== TOP_LEVEL_NAME) add('structure', entry, { implementations: matched(entry.body) });
  for (const entry of functors)
    add('functor', entry, { implementations: matched(entry.body), takenBy: taken(entry.argument) });
  return related;
}

/** The signatures of this manual that a module has, by name or through an `include` of its own. */
function matched(body: Body): string[] {
  if (body.kind === 'outline') return body.outline.includes.flatMap(matched);
  return body.kind === 'named' && !body.manual ? [body.name] : [];
}

/** With those of the structures that an argument lists. */
function taken(argument: Body): string[] {
  const structures = argument.kind === 'outline' ? argument.outline.structures : [];
  return [argument, ...structures.map(({ body }) => body)].flatMap(matched);
}
