import { compareText } from '../../base/text.ts';
import type { Inclusion } from '../../document/document.ts';
import { plainText } from '../../document/plain-text.ts';
import type { Page } from '../../info/forest.ts';
import type { ListedModule } from '../../modules/overview.ts';
import { type DirectoryEntry, type Part, type SynopsisLine, topic } from './parts.ts';
import type { PagePlan } from './plan.ts';
import { runsOf } from './runs.ts';

const USES = [
  ['implementations', 'Implemented by'],
  ['takenBy', 'Argument of'],
  ['includedBy', 'Included by'],
] as const;

/** Each included page with its modules, and the pages that it includes in turn. */
export function listInclusions(inclusions: readonly Inclusion[], plan: PagePlan): DirectoryEntry[] {
  const listed = inclusions.filter(({ implied }) => !implied);
  const alphabetical = listed.some((inclusion) => inclusion.alphabetical);
  const inOrder = (entries: DirectoryEntry[]): DirectoryEntry[] =>
    alphabetical ? entries.sort(byName) : entries;
  const entriesOf = (page: Page, children: DirectoryEntry[]): DirectoryEntry[] =>
    pageEntries(page, children, alphabetical, plan);
  const entries = listed.flatMap((inclusion) => {
    const page = plan.resolver.forest.page(inclusion.file);
    if (!page) return [];
    const children = plan.links.inclusions.has(inclusion) ? page.children : [];
    return entriesOf(page, inOrder(children.flatMap((child) => entriesOf(child, []))));
  });
  return inOrder(entries);
}

/** For each signature of a synopsis, the modules that use it, but for those that the synopsis shows. */
export function layOutUsers(lines: readonly SynopsisLine[], { medium, resolver }: PagePlan): Part[] {
  if (medium === 'proof') return [];
  const declarations = lines.map(({ declaration }) => declaration);
  const shown = new Set(declarations.map(({ kind, name }) => `${kind} ${name.text}`));
  const signatures = declarations.filter(({ kind }) => kind === 'signature');
  return signatures.flatMap(({ name }) => {
    const users = resolver.overview.usersOf(name.text);
    return USES.flatMap(([use, title]) => {
      const others = users[use].filter(
        ({ definition }) => use !== 'implementations' || !shown.has(`${definition.kind} ${definition.name}`),
      );
      const subject = signatures.length > 1 ? `${name.text}: ${title.toLowerCase()}` : title;
      const entries = others.map(moduleEntry).sort(byName);
      return topic(subject, entries.length > 0 ? [{ kind: 'directory', entries }] : []);
    });
  });
}

function pageEntries(
  { name, title }: Page,
  children: DirectoryEntry[],
  apart: boolean,
  { resolver: { overview } }: PagePlan,
): DirectoryEntry[] {
  const modules = overview.modulesOn(name);
  const page: DirectoryEntry = {
    links: [{ text: title || name, target: { kind: 'page', file: name, title } }],
    summary: overview.summaryOf(name),
    children,
  };
  // A title such as "The Stack structure" says no more than the name does.
  const words = title.split(' ');
  const isNamedByModule =
    children.length === 0 && modules.some(({ definition }) => words.includes(definition.name));
  const entries = [...(isNamedByModule ? [] : [page]), ...modules.map(moduleEntry)];
  if (apart) return entries;
  return runsOf(entries, addsNothing).map((run) => ({ ...run[0], links: run.flatMap(({ links }) => links) }));
}

function addsNothing(first: DirectoryEntry, { summary }: DirectoryEntry): boolean {
  return summary.length === 0 || plainText(summary) === plainText(first.summary);
}

function moduleEntry({ definition, summary }: ListedModule): DirectoryEntry {
  const { kind: keyword, name: text } = definition;
  return { links: [{ keyword, text, target: { kind: 'definition', definition } }], summary, children: [] };
}

/** Modules come before pages. Case and underscores do not count, so that `ORD_SET` stands by `OrdSet`. */
function byName(a: DirectoryEntry, b: DirectoryEntry): number {
  const key = ({ links: [link] }: DirectoryEntry): string =>
    link?.keyword ? `0${link.text.toLowerCase().replaceAll('_', '')}` : '1';
  return compareText(key(a), key(b));
}
