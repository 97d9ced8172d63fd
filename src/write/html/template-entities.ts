import { escapeHtml } from './escape.ts';
import type { PageData, PageFrame } from './site.ts';

const DATE_FIELDS = ['date', 'year', 'month', 'monthnum', 'day'] as const;

export function escaped(value: (data: PageData) => string | number | undefined): PageFrame {
  // A template may put an entity in single quotes.
  return (data) => escapeHtml(String(value(data) ?? '')).replaceAll("'", '&#39;');
}

/** The entities of a classic template. Where there is no such page, a URL leads to the contents. */
export const ENTITIES = new Map<string, PageFrame>([
  ['body', ({ body }) => `<div class="mldoc">\n${body}</div>`],
  ['search', () => '<div class="mldoc-search"></div>'],
  ['title', escaped(({ title }) => title)],
  ['filename', escaped(({ filename }) => filename)],
  ['version', escaped(({ version }) => version)],
  ['base.url', escaped(({ site }) => site.root)],
  ['root.url', escaped(({ site }) => site.home)],
  ['toc.url', escaped(({ site }) => site.contents)],
  ['index.url', escaped(({ site }) => site.index)],
  ['parent.url', escaped(({ parent, site }) => parent?.url ?? site.contents)],
  ['prev.url', escaped(({ previous, site }) => previous?.url ?? site.contents)],
  ['next.url', escaped(({ next, site }) => next?.url ?? site.contents)],
  // From before ML-Doc 2, and still in real templates.
  ['date', escaped(({ doc }) => doc.date)],
  ...DATE_FIELDS.flatMap((field): [string, PageFrame][] => [
    [`doc.${field}`, escaped(({ doc }) => doc[field])],
    [`today.${field}`, escaped(({ today }) => today[field])],
  ]),
]);
