import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { INDEX_FILE } from '../../src/search/format.ts';
import { MOST_RESULTS } from '../../src/search/searcher.ts';
import { mainOf, pagesOf, textOf } from '../html/support.ts';
import { corpus } from '../support/requirements.ts';
import { fixture, Workspace } from '../support/workspace.ts';
import { indexIn, searcherOf } from './support.ts';

const GENERATED = /^(toc|index-\w+)\.html$/;
/** The labels that we supply, and the lists of other pages. */
const NOT_ITS_OWN = [
  /<li><div>.*?<\/div>(<p>.*?<\/p>)?/gs,
  /<section id="part:[^"]*"><h\d>.*?<\/h\d>/gs,
  /<(\w+) class="label">.*?<\/\1>/gs,
];

/** The text of the elements with those names, in runs that no formula or line break parts. Placeholders are left out. */
function runsIn(html, names) {
  const own = NOT_ITS_OWN.reduce((rest, pattern) => rest.replace(pattern, ''), mainOf(html));
  return [...own.matchAll(new RegExp(`<(${names})\\b[^>]*>(.*?)</\\1>`, 'gs'))]
    .flatMap(([, , inner]) => inner.split(/<math.*?<\/math>|<br>/s))
    .map((run) => textOf(run).trim().split(/\s+/))
    .filter((words) => words[0] !== '' && !/explain the use/i.test(words.join(' ')));
}

describe.each([
  ['every-element', fixture('every-element')],
  ['forlan', corpus('forlan', 'manual')],
  ['smlnj-lib', corpus('smlnj-lib', 'manual')],
])('in %s', (_, root) => {
  test.skipIf(!root)('search finds every heading, and any phrase', async () => {
    const workspace = Workspace.copyOf(root);
    workspace.mldoc('build', '--theme', 'default');
    const searcher = await searcherOf(indexIn(workspace.read(`HTML/${INDEX_FILE}`)));
    const pages = pagesOf(workspace).filter(
      (page) => !GENERATED.test(page) && workspace.read(`HTML/${page}`).includes('<main'),
    );
    const runs = (names) =>
      pages.flatMap((page) =>
        runsIn(workspace.read(`HTML/${page}`), names).map((words) => ({ page, words })),
      );
    const texts = new Map(
      pages.map((page) => [
        page,
        textOf(mainOf(workspace.read(`HTML/${page}`)).replaceAll('<br>', ' ')).replace(/\s+/g, ' '),
      ]),
    );
    const all = [...texts.values()].join();
    const isFound = (page, words) => {
      const phrase = words.join(' ');
      const found = searcher.search(phrase);
      // The list cannot show every place of a common phrase.
      if (found.length === MOST_RESULTS && (words.length < 3 || all.split(phrase).length > MOST_RESULTS))
        return true;
      return found.some(({ url, summary }) => {
        const other = decodeURIComponent(url.split('#')[0]);
        // An unfolded member is found on the page that describes it, where no colon follows its prototype.
        const holds = (text) =>
          text.includes(phrase) || text.includes(phrase.replace(/(?<=\S): (?=[A-Z])/, ' '));
        return other === page || holds(texts.get(other)) || holds(summary);
      });
    };
    expect(runs('h\\d').filter(({ page, words }) => !isFound(page, words))).toEqual([]);

    const phrases = fc
      .tuple(fc.constantFrom(...runs('p|td|th|dt|figcaption')), fc.nat(), fc.integer({ min: 1, max: 12 }))
      .map(([{ page, words }, start, count]) => ({
        page,
        words: words.slice(start % words.length).slice(0, count),
      }))
      .filter(({ words }) => /\p{L}{2}/u.test(words.join()));
    const misses = fc
      .sample(phrases, { seed: 1, numRuns: 400, unbiased: true })
      .filter(({ page, words }) => !isFound(page, words));
    expect([...new Set(misses.map(({ page, words }) => `${page}: ${words.join(' ')}`))]).toEqual([]);
  });
});
