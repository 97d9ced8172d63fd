import { addTo } from '../../base/lists.ts';
import { compareText } from '../../base/text.ts';
import { TOP_LEVEL_NAME } from '../../document/names.ts';
import type { NameKind } from '../../document/text.ts';
import type { Definition } from '../../modules/targets.ts';
import { type Address, definitionUrl, fragment, partId, type SiteUrl } from '../page/urls.ts';
import { type Link, renderLinks } from './navigation.ts';
import type { PageContent } from './site.ts';
import { renderName } from './sml.ts';

export const INDEX_KINDS = ['all', 'sig', 'struct', 'exn', 'type', 'val'] as const;
export type IndexKind = (typeof INDEX_KINDS)[number];

const INDEXES: Record<IndexKind, { title: string; tab: string; holds?: readonly NameKind[] }> = {
  all: { title: 'Index', tab: 'All' },
  sig: { title: 'Signature index', tab: 'Signatures', holds: ['signature'] },
  struct: {
    title: 'Structure and functor index',
    tab: 'Structures and functors',
    holds: ['structure', 'functor'],
  },
  exn: { title: 'Exception index', tab: 'Exceptions', holds: ['exception'] },
  type: { title: 'Type index', tab: 'Types', holds: ['type'] },
  val: {
    title: 'Value and constructor index',
    tab: 'Values and constructors',
    holds: ['value', 'constructor'],
  },
};

const SYMBOLS = 'Symbols';

/** A shorter index has no headings for its letters. */
const FEWEST_UNDER_LETTERS = 40;

export interface IndexLayout {
  readonly columns: number;
  readonly address: Address;
  /** The URL of each index, if this page is to link to the others. */
  readonly urlOf?: (kind: IndexKind) => SiteUrl;
}

/** The names of a manual, sorted once for all six indexes. */
export class NameIndex {
  private readonly entries: readonly Definition[];

  constructor(definitions: readonly Definition[]) {
    this.entries = definitions
      .filter(({ name }) => name !== TOP_LEVEL_NAME)
      .map((definition) => ({ definition, key: sortKeyOf(definition) }))
      .sort((a, b) => compareText(a.key, b.key))
      .map(({ definition }) => definition);
  }

  render(kind: IndexKind, { columns, address, urlOf }: IndexLayout): PageContent {
    const { title, holds } = INDEXES[kind];
    const entries = holds ? this.entries.filter((entry) => holds.includes(entry.kind)) : this.entries;
    const tabs = urlOf
      ? INDEX_KINDS.map((other) => ({
          title: INDEXES[other].tab,
          url: address.href(urlOf(other)),
          current: other === kind,
        }))
      : [];
    const lead = `<h1>${title}</h1>\n${bar('tabs', 'Indexes', tabs)}`;
    if (entries.length < FEWEST_UNDER_LETTERS)
      return { title, body: lead + renderColumns(entries, columns, address), outline: [] };

    const groups = [...byLetter(entries)];
    const letters = groups.map(([letter]) => ({
      title: letter,
      url: address.href(fragment(partId(letter))),
    }));
    const sections = groups.map(
      ([letter, members]) =>
        `<section id="${partId(letter)}"><h2>${letter}</h2>${renderColumns(members, columns, address)}</section>\n`,
    );
    return { title, body: lead + bar('letters', 'Letters', letters) + sections.join(''), outline: [] };
  }
}

function letterOf(name: string): string {
  return /^[A-Za-z]/.test(name) ? name.charAt(0).toUpperCase() : SYMBOLS;
}

function sortKeyOf({ kind, name, owner }: Definition): string {
  const lead = (letterOf(name) === SYMBOLS ? '0' : '1') + name.toLowerCase();
  return [lead, name, owner?.path.join('.'), kind, owner?.context].join(' ');
}

function renderEntry(definition: Definition, address: Address): string {
  const { kind, name, owner } = definition;
  const url = address.href(definitionUrl(definition));
  const place =
    owner && owner.path.join() !== TOP_LEVEL_NAME
      ? ` in ${renderName(owner.path.join('.'))}${owner.context === 'ARG' ? '’s argument' : ''}`
      : '';
  return `<li><a href="${url}"><code>${renderName(name)}</code></a> <small>${kind}${place}</small></li>\n`;
}

function byLetter(entries: readonly Definition[]): Map<string, Definition[]> {
  const groups = new Map<string, Definition[]>();
  for (const entry of entries) addTo(groups, letterOf(entry.name), entry);
  return groups;
}

function bar(name: string, label: string, links: readonly Link[]): string {
  return links.length === 0 ? '' : `<nav class="${name}" aria-label="${label}">${renderLinks(links)}</nav>\n`;
}

// More than this cannot fit any screen.
const MOST_COLUMNS = 12;

/** A short group gets empty columns too, which keep it in line with the others. */
function renderColumns(entries: readonly Definition[], wanted: number, address: Address): string {
  if (entries.length === 0) return '<p class="placeholder">This manual defines none.</p>\n';
  const count = Math.min(wanted, MOST_COLUMNS);
  const height = Math.ceil(entries.length / count);
  let html = '<div class="names">';
  for (let column = 0; column < count; column++) {
    const items = entries.slice(column * height, (column + 1) * height);
    html += `<ul>${items.map((entry) => renderEntry(entry, address)).join('')}</ul>`;
  }
  return `${html}</div>\n`;
}
