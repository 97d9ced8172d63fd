import { siteFolder } from '../../config/html-settings.ts';
import type { Document } from '../../document/document.ts';
import { modulesOf } from '../../document/walk.ts';
import type { OpenPages } from '../../host/serve/events.ts';
import { Edition } from '../edition.ts';
import { SiteWriter } from '../site/site-writer.ts';
import type { WholeManual } from '../whole-manual.ts';

const PROSE_OR_CODE = /\.(?:mldoc|adoc|md|sig|sml|fun|ml)$/i;

/**
 * Writes the open pages whose sources have changed, as the build that follows will, so that the author need not
 * wait for the others. Gives their paths in the site.
 */
export function writeEditedPages(
  whole: WholeManual,
  changed: readonly string[],
  open: OpenPages,
  defaultTheme: boolean,
): string[] {
  const { manual } = whole;
  const { files, config } = manual;
  // Any other file may be a stylesheet or a figure, which the page would load before it is copied.
  if (changed.length === 0 || !changed.every((path) => PROSE_OR_CODE.test(path))) return [];
  const edited = new Set(changed);
  const { resolver, documents } = whole.edition('html');
  const isEdited = (document: Document): boolean =>
    [document.source, ...modulesOf(document).map(({ name }) => name.at.source)].some(({ path }) =>
      edited.has(files.absolute(path)),
    );
  const shown = documents.filter((document) => open.has(`${document.name}.html`) && isEdited(document));
  const output = manual.output(siteFolder(config), 'changed');
  new SiteWriter(new Edition(manual, resolver.info, shown), output, { defaultTheme }).writePages();
  return shown.map(({ name }) => `${name}.html`);
}
