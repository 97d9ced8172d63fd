import { existsSync, readFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { runOnsgmls } from '../sgml/support.ts';
import { corpus, program, REAL_MANUALS } from '../support/requirements.ts';
import { fixture, Workspace } from '../support/workspace.ts';
import { attributes, linkFaults, pagesOf, runClassic, textOf } from './support.ts';

const NOT_AS_WORDS = new Set(['MATH', 'DISPLAYMATH', 'EQNARRAY', 'INDEX']);
const wordsOf = (text) => text.match(/[A-Za-z]{3,}/g) ?? [];

/** According to onsgmls, so that a fault in our parser cannot hide one in the pages. */
function sourceWords(workspace, path) {
  const open = [];
  return runOnsgmls(workspace.root, path, 'oracle.catalog').lines.flatMap((line) => {
    if (line.startsWith('(')) open.push(line.slice(1));
    if (line.startsWith(')')) open.pop();
    if (!line.startsWith('-') || open.some((name) => NOT_AS_WORDS.has(name))) return [];
    return wordsOf(line.replace(/\\\\|\\\|@\w+\\\||\\\||\\n/g, ' '));
  });
}

function lostWords(words, html) {
  const counts = new Map();
  for (const word of wordsOf(textOf(html, ' '))) counts.set(word, (counts.get(word) ?? 0) + 1);
  return words.filter((word) => counts.set(word, (counts.get(word) ?? 0) - 1).get(word) < 0);
}

const MANUALS = [
  ...['example', 'every-element'].map((name) => ({ name, root: fixture(name) })),
  ...REAL_MANUALS.map((name) => ({ name, root: corpus(name, 'manual'), expected: corpus(name, 'expected') })),
];

for (const { name, root, expected } of MANUALS) {
  describe.skipIf(!root)(name, () => {
    let workspace: Workspace;
    beforeAll(() => {
      workspace = Workspace.copyOf(root);
      expect(workspace.mldoc('build').status).toBe(0);
    });

    test('has no broken link, and no id twice', () => {
      expect(linkFaults(workspace)).toEqual([]);
    });

    test.skipIf(!program('onsgmls'))('loses no word', () => {
      workspace.write('oracle.catalog', 'ENTITY %document-entities "Entities.sgml"\n');
      let count = 0;
      for (const path of workspace.list('ML-Doc').filter((path) => path.endsWith('.mldoc'))) {
        const words = sourceWords(workspace, `ML-Doc/${path}`);
        count += words.length;
        expect(lostWords(words, workspace.read(`HTML/${path.replace(/mldoc$/, 'html')}`)), path).toEqual([]);
      }
      expect(count).toBeGreaterThan(500);
    });

    test('comes out the same from the classic commands', () => {
      const classic = Workspace.copyOf(root);
      expect(runClassic(classic).map(({ status }) => status)).toEqual([0, 0, 0, 0, 0]);
      const { '.mldoc-html': _record, ...site } = workspace.snapshot('HTML');
      expect(classic.snapshot('HTML')).toEqual(site);
    });

    if (!REAL_MANUALS.includes(name)) return;

    test('keeps the anchors of ML-Doc 2', () => {
      const pages = pagesOf(workspace).filter((page) => existsSync(`${expected}/HTML/${page}`));
      expect(pages.length).toBeGreaterThan(40);
      for (const page of pages) {
        const ids = new Set(attributes(workspace.read(`HTML/${page}`), 'id|name'));
        const old = attributes(readFileSync(`${expected}/HTML/${page}`, 'latin1'), 'name');
        expect(
          old.filter((id) => id.includes(':') && !ids.has(id)),
          page,
        ).toEqual([]);
      }
    });

    test('has no broken link under the default theme', () => {
      const themed = Workspace.copyOf(root);
      themed.mldoc('build', '--theme', 'default');
      expect(themed.read('HTML/toc.html')).toContain('mldoc-sidebar');
      expect(linkFaults(themed)).toEqual([]);
    });
  });
}
