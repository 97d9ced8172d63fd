import type { Diagnostics } from '../../base/diagnostics.ts';
import type { Document } from '../../document/document.ts';
import { isPlaceholder } from '../../document/placeholder.ts';
import { plainText } from '../../document/plain-text.ts';
import { walkDocument } from '../../document/walk.ts';
import type { Forest, Page } from '../../info/forest.ts';

export function checkIncludeTree(
  documents: readonly Document[],
  forest: Forest,
  diagnostics: Diagnostics,
): void {
  const [main] = forest.roots;
  for (const { name, source, syntax } of documents) {
    const page = forest.page(name);
    const root = page && rootOf(page);
    if (!main || !root || root === main || syntax === 'code') continue;
    const subject = root === page ? 'it' : `"${root.name}"`;
    const remedy = {
      mldoc: `add an INCLFILE for ${subject}${root === page ? ', or delete it' : ''}`,
      markdown: `link to ${subject} from another page, or exclude it`,
      asciidoc: `list ${subject} on its library's page, or exclude it`,
    }[syntax];
    const message = `this file is outside the include tree of "${main.name}"; ${remedy}`;
    diagnostics.warning('orphan-file', source.path, message);
  }
}

function rootOf(page: Page): Page {
  return page.parent ? rootOf(page.parent) : page;
}

export function checkPlaceholders(document: Document, diagnostics: Diagnostics): void {
  walkDocument(document, {
    block(block) {
      if (block.kind !== 'paragraph' || !isPlaceholder(plainText(block.content))) return;
      const at = block.content.find((inline) => inline.kind === 'text')?.at ?? document.source.path;
      diagnostics.warning(
        'placeholder-text',
        at,
        'mkdoc left this placeholder; write a description in its place',
      );
    },
  });
}
