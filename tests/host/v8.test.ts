import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { v8Flags } from '../../src/host/v8.ts';

test("this Node's V8 knows each flag that it would be given", () => {
  const known = execFileSync(process.execPath, ['--v8-options'], { encoding: 'utf8' });
  const names = v8Flags(process.versions.node).map((flag) => flag.split('=')[0].replace('--no-', '--'));
  expect(names.filter((name) => !known.includes(`  ${name} `))).toEqual([]);
});

test('only the versions that were measured get flags', () => {
  const counts = ['18.20.0', '20.1.0', '21.0.0', '22.9.0', '24.0.0', '99.0.0'].map(
    (each) => v8Flags(each).length > 0,
  );
  expect(counts).toEqual([false, true, false, true, true, false]);
});
