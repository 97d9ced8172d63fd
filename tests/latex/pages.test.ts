import { beforeAll, describe, expect, it } from 'vitest';
import { Workspace } from '../support/workspace.ts';
import { blemishes, hasTex } from './support.ts';

const SEE = '<INDEX KEY=alias SEE=topic></INDEX>';
const LONG_TITLE = 'A title that goes on and on '.repeat(4);

const section = (title, body, attributes = '') =>
  `<SECTION ${attributes}><HEAD>${title}</HEAD>${body}</SECTION>`;
/** Each paragraph names its section, so that a page tells where it begins. */
const filled = (name, paragraphs) => section(`Section${name}`, `<PP>Text${name}`.repeat(paragraphs));
const LENGTHS = [40, 25, 33, 50, 12, 70, 28, 31, 45];

const BOOK = [
  section('Preface', `<PP>Prefatory${SEE}`, 'NONUMBER'),
  section(
    'First part',
    `<PP>Partial${section('Filled', LENGTHS.map((count, n) => filled(n, count)).join(''))}`,
  ),
  section('Second part', section(`${LONG_TITLE}Last`, `${'<PP>Words'.repeat(40)}${SEE}`)),
].join('\n');

function typeset(topLevel, body) {
  const workspace = new Workspace({
    'Config.cfg': `TopLevelSection ${topLevel}`,
    'ML-Doc/index.mldoc': `<!DOCTYPE ML-DOC SYSTEM><TITLE>The book</TITLE>${body}`,
  });
  workspace.mldoc('build', '--to', 'latex');
  expect(workspace.run('run-latex', ['Hardcopy/manual']).status).toBe(0);
  const { stdout } = workspace.exec('pdftotext', ['-raw', 'Hardcopy/manual.pdf', '-']);
  return { workspace, pages: stdout.split('\f').map((page) => page.replace(/\s+/g, ' ')) };
}

it.skipIf(!hasTex)('shows the title in the heads of a book with no chapters', () => {
  expect(typeset('Section', filled(0, 3)).pages).toContainEqual(
    expect.stringMatching(/^The book 1 Section0 1 /),
  );
});

describe.skipIf(!hasTex)('a book in parts', () => {
  let workspace: Workspace;
  let pages: string[];
  beforeAll(() => {
    ({ workspace, pages } = typeset('Part', BOOK));
  });

  it('has no blemish', () => expect(blemishes(workspace.read('Hardcopy/manual.log'))).toEqual([]));

  it.each([
    ['a preface as a chapter', /^Preface Prefatory/],
    ["a part's text below its title", /^Part I First part Partial/],
    ['a long running head cut short', /^[\d ]+A title [a-zA-Z ]+ ?\. ?\. ?\. [\d ]*Words/],
    ['a redirection once', /alias, see topic \d/],
  ])('sets %s', (_, pattern) => expect(pages).toContainEqual(expect.stringMatching(pattern)));

  it('names in each running head the section that the page begins in', () => {
    const headed = pages.filter((page) => /Text\d/.test(page) && !page.startsWith('Chapter'));
    const first = (word) => headed.map((page) => new RegExp(`${word}(\\d)`).exec(page)?.[1]);
    expect(first('Section')).toEqual(first('Text'));
    const beginsWithHeading = headed.map((page) => /Section\d.*Section\d/.test(page.split('Text')[0]));
    expect(new Set(beginsWithHeading)).toEqual(new Set([true, false]));
  });

  it('keeps the index out of the last part in the bookmarks', () => {
    const xml = workspace.exec('pdftohtml', ['-xml', '-i', '-stdout', 'Hardcopy/manual.pdf']).stdout;
    expect(xml).toMatch(/<\/outline>\s*<item page="\d+">Index of topics/);
  });
});
