import fc from 'fast-check';
import markdownIt from 'markdown-it';
import { expect, it } from 'vitest';
import { plainText } from '../../src/document/plain-text.ts';
import { renderBlocks } from '../../src/write/markdown/blocks.ts';
import { emptyPage } from './support.ts';

const parser = markdownIt({ html: true });
const OUR_TAGS =
  /<\/?(?:p|em|strong|i|b|s|sub|code|span|ul|li|blockquote|table|thead|tbody|tr|td|th|a)\b[^>]*>/g;
const words = (text) => text.replace(/\s+/g, ' ').trim();

const text = fc
  .array(fc.constantFrom(...'\\`*_~[]()<>&#!|$+-=.:; a1é\n', '&lt;', '<b>', '1.', '---', 'http://x'), {
    minLength: 1,
    maxLength: 6,
  })
  .map((pieces) => ({ kind: 'text', text: pieces.join('') }));
const { inlines } = fc.letrec((tie) => ({
  inlines: fc.array(
    fc.oneof(
      { maxDepth: 2 },
      text,
      text.map((item) => ({ kind: 'code', content: [item] })),
      tie('markup'),
    ),
    { minLength: 1, maxLength: 3 },
  ),
  markup: fc.oneof(
    fc.record({
      kind: fc.constant('style'),
      style: fc.constantFrom('emphasis', 'bold', 'struck', 'subscript'),
      content: tie('inlines'),
    }),
    fc.record({ kind: fc.constant('url'), href: fc.constant('a (b|c'), content: tie('inlines') }),
  ),
}));

const PLACES = {
  paragraph: (content) => ({ kind: 'paragraph', content }),
  item: (content) => ({ kind: 'list', ordered: false, items: [[PLACES.paragraph(content)]] }),
  quotation: (content) => ({ kind: 'quotation', body: [PLACES.paragraph(content)] }),
  cell: (content) => ({ kind: 'table', columns: [{}], rows: [[{ header: true, span: 1, content }]] }),
};

it.each(Object.keys(PLACES))('markdown-it reads the text of any %s back unchanged', (place) =>
  fc.assert(
    fc.property(inlines, (content) => {
      const markdown = renderBlocks([PLACES[place](content)], emptyPage());
      const shown = parser.render(markdown).replace(OUR_TAGS, '').replaceAll('\\', '\\\\');
      expect(words(parser.utils.unescapeAll(shown)), markdown).toBe(words(plainText(content)));
    }),
    { seed: 12, numRuns: 400 },
  ),
);

it('fences code with more backquotes than it holds', () => {
  const code = { kind: 'code-block', language: 'sml', content: [{ kind: 'text', text: 'a\n\n```\n b' }] };
  const markdown = renderBlocks(
    [{ kind: 'list', ordered: true, numbers: [9], items: [[code]] }],
    emptyPage(),
  );
  expect(parser.parse(markdown, {}).find(({ type }) => type === 'fence').content).toBe('a\n\n```\n b\n');
});
