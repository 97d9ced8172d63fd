import { describe, expect, test } from 'vitest';
import { Diagnostics } from '../../src/base/diagnostics.ts';
import { SILENT } from '../../src/base/observer.ts';
import { plainText } from '../../src/document/plain-text.ts';
import { walkDocument } from '../../src/document/walk.ts';
import { Manual } from '../../src/project/manual.ts';
import { WholeManual } from '../../src/project/whole-manual.ts';
import { MldocWriter } from '../../src/write/mldoc/document.ts';
import { loadFolder } from '../support/manual.ts';
import { corpus, program, REAL_MANUALS } from '../support/requirements.ts';
import { fixture, PROJECT, Workspace } from '../support/workspace.ts';
import { onsgmlsComplaints } from './support.ts';

const MANUALS = [
  ...['example', 'every-element'].map((name) => [name, fixture(name)]),
  ...REAL_MANUALS.map((name) => [name, corpus(name, 'manual')]),
];

function rewritten(folder) {
  const workspace = Workspace.copyOf(folder);
  const { whole, documents, links } = loadFolder(workspace.root);
  const writer = new MldocWriter(documents, whole.manual.dtd);
  for (const document of documents)
    workspace.write(document.source.path, writer.write(document, links.get(document.name)).text);
  return { workspace, paths: documents.map(({ source }) => source.path) };
}

function outputsOf(workspace) {
  expect(workspace.mldoc('build', '--theme', 'default', '--to', 'html,latex,sigs').status).toBe(0);
  return ['HTML', 'Hardcopy', 'Sigs'].map((folder) => workspace.snapshot(folder));
}

describe.each(MANUALS)('%s, read and written again', (_, folder) => {
  test.skipIf(!folder)('gives the same pages, book and signatures', () => {
    expect(outputsOf(rewritten(folder).workspace)).toEqual(outputsOf(Workspace.copyOf(folder)));
  });

  test.skipIf(!folder || !program('onsgmls'))('is valid for onsgmls', () => {
    const { workspace, paths } = rewritten(folder);
    workspace.write('OURS', `ENTITY %document-entities "Entities.sgml"\nCATALOG "${PROJECT}/lib/catalog"\n`);
    expect(paths.map((path) => workspace.exec('onsgmls', ['-s', '-c', 'OURS', path]).stderr).join('')).toBe(
      '',
    );
  });
});

describe('guides in Markdown, written as ML-Doc', async () => {
  const workspace = new Workspace({
    'ML-Doc/index.md': `Before any heading, [a page](more/notes.md) and [a place](more/notes.md#second).

# Start

Broken\\
lines, ~~struck~~ text, $x^2$, and ![a small bell](bell.svg) in a line.

- a list with ![a nested bell](bell.svg)

![A bell alone](bell.svg)

---

> [!WARNING]
> Loud.

> ## Quoted heading
> and \`code\` in [\`links\`](https://example.org/é)

$$e = mc^2$$
`,
    'ML-Doc/more/notes.md':
      '# Notes\n\n## Second\n\n3. three\n4. four\n\n| a | b |\n|---|--:|\n| [List.map] | 2 |\n',
    'ML-Doc/bell.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
  });
  const whole = await WholeManual.load(new Manual({ root: workspace.root }, new Diagnostics(), SILENT));
  const writer = new MldocWriter(whole.documents, whole.manual.dtd);
  const texts = whole.documents.map(
    (document) => writer.write(document, whole.edition().link(document)).text,
  );
  const wordsOf = (document) => {
    const words = [];
    walkDocument(document, {
      inline(inline) {
        if (inline.kind !== 'formula') words.push(...(plainText([inline]).match(/\w+/g) ?? []));
      },
    });
    return words;
  };

  test('lose no word and no link', () => {
    for (const [index, { name }] of whole.documents.entries())
      workspace.write(`ML-Doc/${name}.mldoc`, texts[index]);
    const { documents, findings } = loadFolder(workspace.root);
    expect(findings).toEqual([]);
    expect(documents.map(({ syntax }) => syntax)).toEqual(['mldoc', 'mldoc']);
    expect(documents.flatMap(wordsOf)).toEqual(expect.arrayContaining(whole.documents.flatMap(wordsOf)));
    expect(
      texts
        .join()
        .match(/<(?:AREF|ADEF|FIGURE|VALREF)/g)
        .sort()
        .join(''),
    ).toBe('<ADEF<ADEF<AREF<AREF<FIGURE<FIGURE<FIGURE<VALREF');
  });

  test('keep their formulas as mathematics', () => {
    expect(texts.join()).toContain('<MATH>x<SUP>2</SUP></MATH>');
    expect(texts.join()).toMatch(/<DISPLAYMATH>\s*e = m c<SUP>2<\/SUP>/);
  });

  test.skipIf(!program('onsgmls'))('are valid for onsgmls', () => {
    expect(onsgmlsComplaints(texts)).toEqual([]);
  });
});
