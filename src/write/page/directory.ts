import { runsOf } from '../../base/lists.ts';
import { compareText } from '../../base/text.ts';
import type { Inclusion } from '../../document/document.ts';
import { TOP_LEVEL_NAME } from '../../document/names.ts';
import { plainText } from '../../document/plain-text.ts';
import type { Inline } from '../../document/text.ts';
import type { Page } from '../../info/forest.ts';
import type { ListedModule } from '../../modules/overview.ts';
import type { Definition } from '../../modules/targets.ts';
import { type DirectoryEntry, type Part, type SynopsisLine, topic } from './parts.ts';
import type { PagePlan } from './plan.ts';

const USES = [
  ['implementations', 'Implemented by'],
  ['takenBy', 'Argument of'],
  ['includedBy', 'Included by'],
] as const;

const TITLE_FILLER = /^(?:the|and|(?:signature|structure|functor|module)s?)$/i;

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

/** For each signature of a synopsis, the modules that use it, but for the implementations on this very page. */
export function layOutUsers(
  lines: readonly SynopsisLine[],
  { document, medium, resolver }: PagePlan,
): Part[] {
  if (medium === 'proof') return [];
  const signatures = lines.map(({ declaration }) => declaration).filter(({ kind }) => kind === 'signature');
  return signatures.flatMap(({ name }) => {
    const users = resolver.overview.usersOf(name.text);
    return USES.flatMap(([use, title]) => {
      const entries = users[use]
        .filter(({ definition }) => use !== 'implementations' || definition.file !== document.name)
        .map(moduleEntry);
      const subject = signatures.length > 1 ? `${name.text}: ${title.toLowerCase()}` : title;
      return topic(subject, entries.length > 0 ? [{ kind: 'directory', entries: entries.sort(byName) }] : []);
    });
  });
}

function pageEntries(
  { name, title }: Page,
  children: DirectoryEntry[],
  apart: boolean,
  plan: PagePlan,
): DirectoryEntry[] {
  const { overview } = plan.resolver;
  const modules = overview.modulesOn(name).filter(({ definition }) => definition.name !== TOP_LEVEL_NAME);
  const page: DirectoryEntry = {
    links: [{ text: title || name, target: { kind: 'page', file: name, title } }],
    summary: overview.summaryOf(name),
    children,
  };
  const entries = (apart ? withStandIns(modules, plan) : modules).map(moduleEntry);
  if (children.length > 0 || !onlyNames(title, modules)) entries.unshift(page);
  if (apart) return entries;
  return runsOf(entries, addsNothing).map((run) => ({ ...run[0], links: run.flatMap(({ links }) => links) }));
}

/** A signature and its one implementation share a summary. Any other module without one names its signature. */
function withStandIns(modules: readonly ListedModule[], { document, resolver }: PagePlan): ListedModule[] {
  const isPair = modules.length === 2 && modules[0]?.definition.kind === 'signature';
  const shared = isPair ? modules.find(({ summary }) => summary.length > 0)?.summary : undefined;
  const text = (words: string): Inline => ({ kind: 'text', text: words, at: document.source.at(0) });
  const standIn = ({ kind, name }: Definition): Inline[] => {
    const { structures, functors } = resolver.library;
    const body =
      kind === 'signature' ? undefined : (kind === 'functor' ? functors : structures).get(name)?.body;
    return body?.kind === 'named'
      ? [text('Implements '), { kind: 'code', content: [text(body.name)] }, text('.')]
      : [];
  };
  return modules.map(({ definition, summary }) => ({
    definition,
    summary: summary.length > 0 ? summary : (shared ?? standIn(definition)),
  }));
}

/** Whether a title, like "The Stack structure", says no more than the names of its page's modules do. */
function onlyNames(title: string, modules: readonly ListedModule[]): boolean {
  const names = new Set(modules.map(({ definition }) => definition.name));
  const words = title.split(/,? /);
  return names.size > 0 && words.every((word) => names.has(word) || TITLE_FILLER.test(word));
}

function addsNothing(first: DirectoryEntry, { summary }: DirectoryEntry): boolean {
  return summary.length === 0 || plainText(summary) === plainText(first.summary);
}

function moduleEntry({ definition, summary }: ListedModule): DirectoryEntry {
  const { kind: keyword, name: text } = definition;
  return { links: [{ keyword, text, target: { kind: 'definition', definition } }], summary, children: [] };
}

/** Modules come before pages. */
function byName(a: DirectoryEntry, b: DirectoryEntry): number {
  const key = ({ links: [link] }: DirectoryEntry): string =>
    link?.keyword ? `0${lettersOf(link.text)}` : '1';
  return compareText(key(a), key(b));
}

/** What a module is sorted by. Case and underscores do not count, so that `ORD_SET` stands by `OrdSet`. */
export function lettersOf(name: string): string {
  return name.toLowerCase().replaceAll('_', '');
}
