import { expect, test } from 'vitest';
import { writeAtomically } from '../../src/host/disk/atomic-write.ts';
import { holds } from '../../src/host/disk/content.ts';
import { Workspace } from '../support/workspace.ts';

test('a huge page is written and compared whole, wherever its slices end', () => {
  const workspace = new Workspace();
  const path = workspace.path('page');
  const page = `a${'𝔸'.repeat(1_200_000)}z`;
  const size = Buffer.byteLength(page);
  writeAtomically(path, 'page', page);
  expect(workspace.read('page') === page).toBe(true);
  expect([holds(path, page, size), holds(path, page.replace('z', 'y'), size)]).toEqual([true, false]);
});
