import { join } from 'node:path';
import { expect, test } from 'vitest';
import { fixture, PROJECT, Workspace } from './support/workspace.ts';

const EXPECTED = join(PROJECT, 'tests/expected');
// What is copied from lib/ or dist/ is not worth a second copy.
const WRITTEN = /^(?:HTML|Hardcopy|Info|Sigs|Markdown)\/.*\.(?:html|tex|info|sig|sml|md|txt)$/;

test('the example builds to the files in tests/expected; `npm run renew` writes them', async () => {
  const workspace = Workspace.copyOf(fixture('example'));
  expect(workspace.mldoc('build', '--strict', '--to', 'html,latex,sigs,markdown').status).toBe(0);
  const paths = workspace.list().filter((path) => WRITTEN.test(path));
  await expect(`${paths.join('\n')}\n`).toMatchFileSnapshot(join(EXPECTED, 'files.txt'));
  for (const path of paths) await expect.soft(workspace.read(path)).toMatchFileSnapshot(join(EXPECTED, path));
});
