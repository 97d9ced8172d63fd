import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CODE_TABLES } from '../../src/base/codes/index.ts';
import { PROJECT } from '../support/workspace.ts';

const INTRODUCTION = `# Diagnostic codes

Each message ends with one of these codes. The middle column says how \`mldoc check\` takes it; a build goes on past most
faults, and only warns. [Rules](checking.md) can change an *error* or a *warning*, and turn on one that is *off*.
A *fatal* one stays an error, since something went unchecked. Only other commands report the rest.
`;

test('docs/codes.md lists every code; `npm run renew` writes it', async () => {
  const sections = Object.entries(CODE_TABLES).map(([heading, table]) => {
    const rows = Object.entries(table).map(
      ([code, [level, meaning]]) => `| \`${code}\` | ${level === 'other' ? '' : level} | ${meaning} |\n`,
    );
    return `\n## ${heading}\n\n| Code | In a check | Meaning |\n|---|---|---|\n${rows.join('')}`;
  });
  await expect(INTRODUCTION + sections.join('')).toMatchFileSnapshot(join(PROJECT, 'docs/codes.md'));
});
