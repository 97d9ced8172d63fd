import { Diagnostics } from '../../src/base/diagnostics.ts';
import { SourceFile } from '../../src/base/source-file.ts';
import { readGuide } from '../../src/read/markdown/guide.ts';
import { readMarkdown } from '../../src/read/markdown/markdown.ts';
import { nameReference } from '../../src/read/markdown/names.ts';
import { MarkdownPage } from '../../src/write/markdown/markdown-page.ts';
import { Address } from '../../src/write/page/urls.ts';

/** As a comment whose every name in brackets is a link. */
export function readComment(text, more = {}) {
  const source = new SourceFile('a.sml', text);
  const refer = ({ form, text, label, at }) => {
    const reference = form === 'code' ? undefined : nameReference(text, at, { label });
    return reference && [reference];
  };
  return readMarkdown(text, {
    at: (offset) => source.at(offset),
    diagnostics: new Diagnostics(),
    refer,
    ...more,
  });
}

export function readAsGuide(text) {
  const surroundings = { folder: '', linkTo: (page) => ({ page }) };
  return readGuide('guide', new SourceFile('guide.md', text), surroundings, new Diagnostics());
}

export const emptyPage = () =>
  new MarkdownPage(
    new Address('a.md', false),
    { targets: new Map(), floatNumbers: () => new Map() },
    ({ file }) => file.value,
  );
