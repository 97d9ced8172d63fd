import { type Place, Refusal } from '../base/diagnostics.ts';
import type { Settings } from './settings.ts';
import { folderUrl, url } from './urls.ts';

// Style set the levels of ML-Doc 2's headings. Ours follow the nesting, so the block is only accepted.
const TOOL_KEYS = ['OutDir', 'MasterInfoFile', 'Template', 'Style'];

export const HTML_KEYS = {
  HTML: ['BaseURL', 'RelativeLinks', 'PreWid', 'Title', 'Theme', 'Stylesheets', 'SourceURL', 'SourceLinks'],
  'HTML-Gen': [...TOOL_KEYS, 'PreWid'],
  'HTML-Index': [...TOOL_KEYS, 'OutFile', 'NumColumns'],
  'HTML-TOC': [...TOOL_KEYS, 'OutFile', 'Depth'],
};

export type HtmlTool = 'HTML-Gen' | 'HTML-Index' | 'HTML-TOC';

/** A path, and the place in the config that names it. */
export interface NamedPath {
  readonly path: string;
  readonly at: Place;
}

export interface HtmlSettings {
  readonly title?: string;
  /** For `<base>`. Ends in `/`. */
  readonly baseUrl?: string;
  readonly theme?: NamedPath;
  readonly stylesheets: readonly NamedPath[];
  /** Whether modules and specs that come from code link to it. */
  readonly sourceLinks: boolean;
  /** Where they link, with `{path}` and `{line}` to fill in. With none, the site holds copies of the code. */
  readonly sourceUrl?: string;
  readonly width?: number;
  readonly columns: number;
  readonly depth: number;
  /** As `-o` takes them. */
  readonly contentsFile: string;
  readonly indexFile: string;
}

export interface HtmlToolSettings {
  readonly folder: string;
  readonly infoFile: string;
  readonly template?: NamedPath;
}

export function htmlSettings(config: Settings): HtmlSettings {
  const [html, index, toc] = [config.block('HTML'), config.block('HTML-Index'), config.block('HTML-TOC')];
  const holder = (key: string): Settings => config.holderOf(key, 'HTML');
  const isRelative = holder('RelativeLinks').flag('RelativeLinks') ?? false;
  const stylesheets = holder('Stylesheets');
  return {
    title: holder('Title').text('Title') || undefined,
    baseUrl: isRelative ? undefined : folderUrl(holder('BaseURL'), 'BaseURL'),
    theme: namedPath(holder('Theme'), 'Theme'),
    stylesheets: (stylesheets.list('Stylesheets') ?? []).map((path) => ({
      path,
      at: stylesheets.placeOf('Stylesheets'),
    })),
    sourceLinks: holder('SourceLinks').flag('SourceLinks') ?? true,
    sourceUrl: sourcePattern(holder('SourceURL')),
    width: config.block('HTML-Gen').number('PreWid') ?? html.number('PreWid'),
    columns: index.number('NumColumns') ?? 3,
    depth: toc.number('Depth') ?? 3,
    contentsFile: toc.text('OutFile') || 'toc.html',
    indexFile: index.text('OutFile') || 'index-all.html',
  };
}

export function htmlToolSettings(config: Settings, tool: HtmlTool): HtmlToolSettings {
  const block = config.block(tool);
  return {
    folder: block.text('OutDir') ?? 'HTML',
    infoFile: block.text('MasterInfoFile') ?? 'Info/HTML.info',
    template: namedPath(config.holderOf('Template', tool), 'Template'),
  };
}

/** Where a build puts the whole site. */
export function siteFolder(config: Settings): string {
  return htmlToolSettings(config, 'HTML-Gen').folder;
}

function sourcePattern(block: Settings): string | undefined {
  const pattern = url(block, 'SourceURL');
  if (pattern === undefined || pattern.includes('{path}')) return pattern;
  const message = 'SourceURL has no {path}; write it like "https://example.org/blob/main/{path}#L{line}"';
  throw new Refusal('config-value', block.placeOf('SourceURL'), message);
}

function namedPath(block: Settings, key: string): NamedPath | undefined {
  const path = block.text(key);
  return path ? { path, at: block.placeOf(key) } : undefined;
}
