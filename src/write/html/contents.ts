import type { Heading } from '../../info/forest.ts';
import { type Address, headingUrl } from '../page/urls.ts';
import { escapeHtml } from './escape.ts';
import { type Link, linkTo, renderLinks } from './navigation.ts';
import type { PageContent, Site } from './site.ts';

/** Every page of ours has this, which tells our index.html from one that the user wrote. */
export const GENERATOR = '<meta name="generator" content="ml-doc-tools">';

export function renderContents({ forest }: Site, depth: number, address: Address): PageContent {
  const linksOf = (headings: readonly Heading[], levels: number): Link[] =>
    headings
      .filter(({ inContents }) => inContents)
      .map(({ file, title, label, ordinal, children }) => ({
        title,
        url: address.href(headingUrl(file, label, ordinal)),
        children: levels > 1 ? linksOf(children, levels - 1) : [],
      }));
  // Nothing else leads to a page that no page includes, so it is listed even if its sections are NOTOC.
  const links = forest.roots.flatMap((root) => {
    const entries = linksOf(root.headings, depth);
    return entries.length > 0 ? entries : [linkTo(root, address)];
  });
  return {
    title: 'Contents',
    body: `<h1>Contents</h1>\n<div class="contents">${renderLinks(links)}</div>\n`,
    outline: [],
  };
}

/** The index.html of a manual whose home page has another name. Its script passes `?q=` on. */
export function renderRedirect({ title, homeUrl }: Site): string {
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
${GENERATOR}
<script>location.replace("${homeUrl}" + location.search + location.hash)</script>
<meta http-equiv="refresh" content="0; url=${homeUrl}">
<title>${escapeHtml(title)}</title>
</head>
<body><p><a href="${homeUrl}">${escapeHtml(title)}</a></p></body>
</html>
`;
}
