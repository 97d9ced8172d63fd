import type Handlebars from 'handlebars';
import { type Link, renderLinks } from './navigation.ts';
import type { PageFrame } from './site.ts';

export type Template = Handlebars.TemplateDelegate;

/** Templates by name. `page` makes a page, and each may use the others as partials. */
export type Templates = ReadonlyMap<string, Template>;

/** How every template is compiled. Indenting a partial would change the text of a `pre`. */
export const COMPILE_OPTIONS = { preventIndent: true, knownHelpers: { links: true }, knownHelpersOnly: true };

const HELPERS = {
  // Handlebars leaves unescaped whatever has a toHTML.
  links: (links: readonly Link[] | undefined) => ({
    toHTML: () => renderLinks(Array.isArray(links) ? links : []),
  }),
};

export function themeLayout(templates: Templates): PageFrame {
  const options = { partials: Object.fromEntries(templates), helpers: HELPERS };
  return (data) => templates.get('page')?.(data, options) ?? '';
}
