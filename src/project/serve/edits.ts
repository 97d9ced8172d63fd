import { siteFolder } from '../../config/html-settings.ts';
import type { OpenPages } from '../../host/serve/events.ts';
import { Edition } from '../edition.ts';
import { isSourcePath } from '../layout.ts';
import { SiteWriter } from '../site/site-writer.ts';
import type { WholeManual } from '../whole-manual.ts';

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
  if (changed.length === 0 || !changed.every(isSourcePath)) return [];
  const edited = new Set(changed);
  const { resolver, documents } = whole.edition('html');
  const shown = documents.filter(
    ({ name, source }) => edited.has(files.absolute(source.path)) && open.has(`${name}.html`),
  );
  const output = manual.output(siteFolder(config), 'changed');
  new SiteWriter(new Edition(manual, resolver.info, shown), output, { defaultTheme }).writePages();
  return shown.map(({ name }) => `${name}.html`);
}
