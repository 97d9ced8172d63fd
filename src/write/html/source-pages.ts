import { Diagnostics } from '../../base/diagnostics.ts';
import type { Location, SourceFile } from '../../base/source-file.ts';
import { highlight } from '../../syntax/sml/highlight.ts';
import { parseSml } from '../../syntax/sml/parse-file.ts';
import { type Address, fileUrl, fragment, hostedLineUrl, type SiteUrl } from '../page/urls.ts';
import { escapeHtml } from './escape.ts';
import type { PageContent, Site } from './site.ts';
import { renderToken } from './sml.ts';

const FOLDER = 'mldoc-source';

/** Gives the links from pages to the code, and remembers which files the site needs copies of. */
export class SourceLinks {
  /** By their paths in the site. */
  readonly copies = new Map<string, SourceFile>();
  private readonly folder: string;

  constructor(private readonly site: Site) {
    const taken = new Set(site.forest.pages.map(({ name }) => name.toLowerCase().split('/', 1)[0]));
    let folder = FOLDER;
    for (let number = 2; taken.has(folder); number++) folder = `${FOLDER}-${number}`;
    this.folder = folder;
  }

  readonly urlOf = (at: Location): SiteUrl => {
    const { source, offset } = at;
    const pattern = this.site.settings.sourceUrl;
    if (pattern !== undefined) return hostedLineUrl(pattern, at);
    // `..` and `C:` would lead out of the folder, and servers hide a name that begins with a dot.
    const inside = source.path.replace(/(?<=^|\/)\.+|:/g, (marks) => '-'.repeat(marks.length));
    const path = `${this.folder}/${inside}.html`;
    this.copies.set(path, source);
    return fragment(`L${source.position(offset).line}`, fileUrl(path));
  };
}

export function renderSource(source: SourceFile, address: Address): PageContent {
  const link = address.href(fragment('L'));
  const lines = highlightedLines(source).map(
    (html, index) =>
      `<span id="L${index + 1}"><a href="${link}${index + 1}" tabindex="-1">${index + 1}</a>${html}\n</span>`,
  );
  const heading = escapeHtml(source.path).replaceAll('/', '/<wbr>');
  const body = `<h1 class="source-title">${heading}</h1>\n<pre class="source-copy" tabindex="0"><code>${lines.join('')}</code></pre>\n`;
  return { title: source.path, body, outline: [] };
}

/** A comment or a string that goes on is closed at the end of each line, so that a line can be an element. */
function highlightedLines(source: SourceFile): string[] {
  // Only parsing tells whether `(*)` opens a comment or begins a line comment.
  const dialect = source.text.includes('(*)') ? parseSml(source, new Diagnostics()).dialect : 'code';
  const code = source.text
    .trimEnd()
    .split('\n')
    .map((text) => text.trimEnd())
    .join('\n');
  const lines: string[] = [];
  let line = '';
  for (const token of highlight(code, dialect)) {
    const { kind, text } = token;
    if (!text.includes('\n')) {
      line += renderToken(token);
      continue;
    }
    for (const [index, piece] of text.split('\n').entries()) {
      if (index > 0) lines.push(line);
      line = (index > 0 ? '' : line) + (piece && renderToken({ kind, text: piece }));
    }
  }
  return [...lines, line];
}
