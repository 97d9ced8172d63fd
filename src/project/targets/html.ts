import { posix } from 'node:path';
import { siteFolder } from '../../config/html-settings.ts';
import { INDEX_KINDS } from '../../write/html/name-index.ts';
import type { BuildTarget } from '../build.ts';
import { FAILED_MARK, hasGoodIndexes, isShort, withLastGoodPages } from '../site/last-good.ts';
import { SiteWriter } from '../site/site-writer.ts';

export const build: BuildTarget = (whole, { defaultTheme }) => {
  const { manual } = whole;
  const hasFailed = (): boolean => manual.diagnostics.count('error') > 0;
  const output = manual.output(siteFolder(manual.config), 'changed');
  const edition = whole.edition('html');
  const writer = new SiteWriter(isShort(whole) ? withLastGoodPages(edition, output) : edition, output, {
    defaultTheme,
  });
  writer.writeAssets();
  writer.writePages();
  writer.writeSources();
  whole.attachments?.writeTo(output);
  if (!hasFailed() || !hasGoodIndexes(manual, output)) {
    writer.writeContents();
    writer.writeIndexes(INDEX_KINDS);
    if (hasFailed()) output.write(FAILED_MARK, '');
  }
  output.reconcile('html', whole.complete && !hasFailed());
  return posix.join(output.path, decodeURIComponent(writer.site.homeUrl));
};
