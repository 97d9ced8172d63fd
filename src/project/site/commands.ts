import { type HtmlTool, htmlToolSettings } from '../../config/html-settings.ts';
import { INDEX_KINDS, type IndexKind } from '../../write/html/name-index.ts';
import { Edition } from '../edition.ts';
import type { Manual } from '../manual.ts';
import { type HtmlOverrides, SiteWriter } from './site-writer.ts';

export type { IndexKind };

export interface HtmlCommandOptions extends HtmlOverrides {
  readonly dir?: string;
  readonly info?: string;
  readonly output?: string;
}

export function generatePages(
  manual: Manual,
  sourcePaths: readonly string[],
  options: HtmlCommandOptions,
): void {
  openSite(manual, 'HTML-Gen', options, sourcePaths).writePages();
}

export function generateContents(manual: Manual, options: HtmlCommandOptions): void {
  openSite(manual, 'HTML-TOC', options).writeContents(options.output);
}

/** Old Makefiles ask only for the unified index, so it brings the five that it links to. */
export function generateIndexes(
  manual: Manual,
  kinds: readonly IndexKind[],
  options: HtmlCommandOptions,
): void {
  const writer = openSite(manual, 'HTML-Index', options);
  writer.writeIndexes(
    kinds.includes('all') && options.output === undefined ? INDEX_KINDS : kinds,
    options.output,
  );
}

function openSite(
  manual: Manual,
  tool: HtmlTool,
  options: HtmlCommandOptions,
  sourcePaths: readonly string[] = [],
): SiteWriter {
  const { folder, infoFile } = htmlToolSettings(manual.config, tool);
  const edition = Edition.read(manual, options.info ?? infoFile, sourcePaths);
  const writer = new SiteWriter(edition, manual.output(options.dir ?? folder, 'always'), options);
  writer.writeAssets();
  return writer;
}
