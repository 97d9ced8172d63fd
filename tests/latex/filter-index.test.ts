import { expect, it } from 'vitest';
import { Diagnostics } from '../../src/base/diagnostics.ts';
import { SourceFile } from '../../src/base/source-file.ts';
import { filterIndex } from '../../src/project/print/run-latex.ts';
import { Workspace } from '../support/workspace.ts';

const raw = (entries) =>
  entries.map((entry) => `\\indexentry {${entry.replace(/ (\w+)$/, '}{$1')}}\n`).join('');

it.each([
  ['nothing', [], []],
  ['repeats', ['a 1', 'a 1'], ['a 1']],
  ['a format and none', ['a 1', 'a|mldSPECIXPP 1', 'a 1'], ['a|mldSPECIXPP 1']],
  ['both formats', ['a|mldDESCIXPP 1', 'a|mldSPECIXPP 1', 'a|mldSPECIXPP 1'], ['a|mldSPECDESCIXPP 1']],
  ['keys and pages out of order', ['b 1', 'a 10', 'a 9', 'a iv'], ['a iv', 'a 9', 'a 10', 'b 1']],
  ['other formats', ['a|( 1', 'a|) 1', 'a|see{b} 1', 'a 1'], ['a|( 1', 'a|) 1', 'a|see{b} 1', 'a 1']],
  ['a quoted bar', ['"|mldSPECIXPP 1', '" 1'], ['" 1', '"|mldSPECIXPP 1']],
  ['a bar in braces', ['x@{a|b}|mldSPECIXPP 1', 'x@{a|b} 1'], ['x@{a|b}|mldSPECIXPP 1']],
  ['an escaped brace', ['\\{|mldDESCIXPP 1', '\\{ 1'], ['\\{|mldDESCIXPP 1']],
])('filters %s', (_, input, output) => {
  expect(filterIndex(new SourceFile('x', raw(input)), new Diagnostics())).toBe(raw(output));
});

it('runs from standard input to standard output, and points at a bad line', () => {
  const { status, stdout, stderr } = new Workspace().run('filter-index', [], {
    input: '\\indexentry{a}{1}\r\n\r\nstray\r\n',
  });
  expect(stdout).toBe(raw(['a 1']));
  expect(stderr).toMatch(/^<stdin>:3:1: error: .*\[index-syntax\]/);
  expect(status).toBe(1);
});
