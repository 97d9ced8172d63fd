import { describe, expect, test } from 'vitest';
import { built, including, linkFaults, linksOf, titled } from './support.ts';

const navigation = (html, label) =>
  linksOf(new RegExp(`aria-label="${label}".*?</nav>`, 's').exec(html)[0]).map(([text]) => text);
const numbered = (prefix, count) => Array.from({ length: count }, (_, index) => `${prefix}${index}`);
const leaves = (names) => Object.fromEntries(names.map((name) => [name, titled(name)]));

test('a small manual shows all of itself, with the way to and from each page', () => {
  const site = built({
    index: titled('Root', including('a', 'b')),
    a: titled('a', including('c')),
    ...leaves(['b', 'c', 'stray']),
  });
  expect(navigation(site.page('b'), 'Manual')).toEqual([
    'Contents',
    'Index',
    'Overview',
    'a',
    'c',
    'b',
    'stray',
  ]);
  expect(site.page('b')).toContain('<a href="b.html" aria-current="page">');
  expect(navigation(site.page('c'), 'Breadcrumbs')).toEqual(['Root', 'a']);
  expect(navigation(site.page('c'), 'Pages')).toEqual(['Previous a', 'Next b']);
});

test('the sidebar shows a module by its name', () => {
  const site = built({
    index: titled('Root', including('a', 'b')),
    a: titled('The ORD_SET signature'),
    b: titled('The end'),
  });
  expect(navigation(site.page('a'), 'Manual').slice(3)).toEqual(['ORD_SET', 'The end']);
});

test('a large manual shows the path to a page, and a bounded neighbourhood', () => {
  const [left, right] = [numbered('l', 100), numbered('r', 5)];
  const site = built({
    index: titled('Root', including('left', 'right')),
    left: titled('left', including(...left)),
    right: titled('right', including(...right)),
    ...leaves([...left, ...right]),
  });
  const sidebar = (name) => navigation(site.page(name), 'Manual').slice(3);
  expect(sidebar('l50')).toEqual(['left', '32 more', ...left.slice(32, 68), '32 more', 'right']);
  expect(sidebar('l99')).toEqual(['left', '64 more', ...left.slice(64), 'right']);
  expect(sidebar('r0')).toEqual(['left', 'right', ...right]);
  expect(linkFaults(site.workspace)).toEqual([]);
});

describe('index.html', () => {
  test.each([
    ['the root page', { book: titled('Book', including('a')), ...leaves(['a']) }, 'book.html'],
    ['the contents, if no page includes another', leaves(['a', 'b']), 'toc.html'],
  ])('leads to %s', (_name, sources, url) => {
    expect(built(sources).page('index')).toContain(`content="0; url=${url}"`);
  });

  test('is left alone if the user wrote it', () => {
    expect(built(leaves(['a']), { 'HTML/index.html': 'mine' }).page('index')).toBe('mine');
  });
});
