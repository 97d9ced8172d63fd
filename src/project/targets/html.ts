import { posix } from 'node:path';
import { siteFolder } from '../../config/html-settings.ts';
import { INDEX_KINDS } from '../../write/html/name-index.ts';
import type { BuildTarget } from '../build.ts';
import { SiteWriter } from '../site/site-writer.ts';

export const build: BuildTarget = (whole, { defaultTheme }) => {
  const { manual } = whole;
  const output = manual.output(siteFolder(manual.config), 'changed');
  const writer = new SiteWriter(whole.edition('html'), output, { defaultTheme });
  writer.writeAssets();
  writer.writePages();
  writer.writeContents();
  writer.writeIndexes(INDEX_KINDS);
  output.reconcile('html', whole.complete && manual.diagnostics.count('error') === 0);
  return posix.join(output.path, decodeURIComponent(writer.site.homeUrl));
};
