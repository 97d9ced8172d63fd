import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { program } from './support/requirements.ts';
import { casesOf, replay } from './support/transcript.ts';
import { PROJECT, Workspace } from './support/workspace.ts';

test.skipIf(!['sh', 'poly'].every(program))('docs/tutorial.md, as one story', async () => {
  const path = join(PROJECT, 'docs/tutorial.md');
  await expect(replay(readFileSync(path, 'utf8'), new Workspace())).toMatchFileSnapshot(path);
});

const FOLDER = join(PROJECT, 'tests/transcripts');

for (const name of readdirSync(FOLDER, { recursive: true }).filter((path) => path.endsWith('.md'))) {
  const text = readFileSync(join(FOLDER, name), 'utf8');
  const needs = ['sh', ...(/^Needs: (.*)/m.exec(text)?.[1].split(/,? /) ?? [])];
  test.skipIf(!needs.every(program))(name, async () => {
    const replayed = casesOf(text).map((part) => replay(part, new Workspace()));
    await expect(replayed.join('')).toMatchFileSnapshot(join(FOLDER, name));
  });
}
