import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CODES } from '../../src/check/codes.ts';
import { PROJECT } from '../support/workspace.ts';

const read = (...path) => readFileSync(join(PROJECT, ...path), 'utf8');

// The first argument of a call that makes a diagnostic, or the `code` of an object that will be one.
const CODE_POSITION = /(?:\.error|\.warning|new Refusal)\(\s*([^,`]*),|\bcode: ('[^']*')/g;

test('the table has every code in the source, and no other', () => {
  const texts = readdirSync(join(PROJECT, 'src'), { recursive: true })
    .filter((path) => path.endsWith('.ts'))
    .map((path) => read('src', path));
  const used = texts
    .flatMap((text) => [...text.matchAll(CODE_POSITION)])
    .flatMap(
      ([, argument, property]) => (argument ?? property).match(/(?<=')[a-z]+(?:-[a-z]+)+(?=')/g) ?? [],
    );
  expect([...CODES.keys()].sort()).toEqual([...new Set(used)].sort());
});

test('docs/checking.md has the rows of the table', () => {
  const documented = read('docs', 'checking.md').match(/^\| `[a-z]+(?:-[a-z]+)+` \|.*/gm);
  const rows = [...CODES].map(([code, { level, meaning }]) => {
    const severity = level === 'error' || level === 'warning' ? ` ${level} |` : '';
    return `| \`${code}\` |${severity} ${meaning} |`;
  });
  expect(documented.sort()).toEqual(rows.sort());
});
