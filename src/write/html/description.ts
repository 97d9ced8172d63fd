import type { Content, Document } from '../../document/document.ts';
import type { Block } from '../../document/text.ts';
import { summaryOf } from '../../search/summary.ts';
import { proseOf } from './search-text.ts';

/** A page's first sentence, for search engines and link previews. */
export function descriptionOf({ body }: Document): string {
  for (const paragraph of paragraphsOf(body)) {
    const { text } = summaryOf(proseOf([paragraph], () => undefined));
    if (text !== '') return text;
  }
  return '';
}

function* paragraphsOf(content: readonly Content[]): Generator<Block> {
  for (const item of content) {
    if (item.kind === 'paragraph') yield item;
    else if (item.kind === 'section') yield* paragraphsOf(item.content);
    else if (item.kind === 'interface') yield* paragraphsOf([...item.introduction, ...item.discussion]);
  }
}
