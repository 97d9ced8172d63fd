import { describe, expect, test } from 'vitest';
import { corpus } from '../support/requirements.ts';
import { Workspace } from '../support/workspace.ts';
import { page, proto, section, signature, val } from './support.ts';

const WARNING = signature('S', val('f', 'int', proto('g')) + val('h', 'int') + val('i', 'int'));
const ERROR = section('<PP><STRREF/Nowhere/');
const manual = (markup, config) =>
  new Workspace({ 'ML-Doc/index.mldoc': page(markup), ...(config && { 'Config.cfg': config }) });
const rules = (text) => `Check { Rules { ${text} } }`;

test.each([
  ['nothing', '', '', [], 0],
  ['a warning', WARNING, '', [], 0],
  ['a warning under --strict', WARNING, '', ['--strict'], 1],
  ['an error', ERROR, '', [], 1],
  ['an error made a warning', ERROR, rules('unresolved-reference warning'), [], 0],
  ['a warning made an error', WARNING, rules('prototype-name error'), [], 1],
  ['a warning switched off', WARNING, rules('prototype-name off'), ['--strict'], 0],
  ['enough coverage', WARNING, '', ['--min-coverage', '33.3'], 0],
  ['too little coverage', WARNING, '', ['--min-coverage', '34'], 1],
  ['no percentage', '', '', ['--min-coverage', '101'], 2],
  ['an unknown reporter', '', '', ['--reporter', 'xml'], 2],
  ['a compiler without --compile', '', '', ['--compiler', 'polyml'], 2],
])('the exit status for %s', (_, markup, config, flags, status) => {
  expect(manual(markup, config).mldoc('check', ...flags).status).toBe(status);
});

test.each([
  [rules('orphan-files off'), /there is no code "orphan-files"; did you mean "orphan-file"\?/],
  [rules('orphan-file of'), /orphan-file cannot be "of"/],
  [rules('missing-file off'), /stays an error/],
  [rules('template-body off'), /never reports "template-body"/],
  ['Check { Compiler mlton }', /use one of polyml, smlnj/],
  ['Check { Sources "ML-Doc" }', /Config.cfg:1:9: error: the sources hold no .sml/],
  ['Check { Sources "sources.cm" }', /Config.cfg:1:9: error: there is no "sources.cm"/],
  ['Check { Sources "gone" }', /gone: error: there is no such file/],
])('%s is explained', (config, message) => {
  expect(manual('', config).mldoc('check').stderr).toMatch(message);
});

test('--coverage prints a line for each module, and writes nothing', () => {
  const workspace = manual(WARNING + signature('T', val('x', 'int', 'Words.')));
  expect(workspace.mldoc('check', '--coverage').stdout.split('\n')).toEqual([
    ' 33.3%  1/3  signature S',
    '  100%  1/1  signature T',
    '   50%  2/4  total',
    '',
  ]);
  expect(workspace.list()).toEqual(['ML-Doc/index.mldoc']);
});

test('paths, on the command line and in messages, are from the working folder', () => {
  const workspace = new Workspace({
    'doc/ML-Doc/index.mldoc': page(signature('S', val('f', 'int'))),
    'doc/Config.cfg': 'Check { Sources "replaced" }',
    'src/s.sig': 'signature S = sig val f : real end',
  });
  const findings = JSON.parse(
    workspace.mldoc('check', 'doc', '--reporter', 'json', '--sources', 'src').stdout,
  );
  expect(findings).toMatchObject([
    { file: 'doc/ML-Doc/index.mldoc', message: expect.stringContaining('(src/s.sig:1:23)') },
  ]);
});

describe('--reporter json', () => {
  const findings = (workspace, ...args) =>
    JSON.parse(workspace.mldoc('check', '--reporter', 'json', ...args).stdout);

  test('gives an array, and nothing else', () => {
    expect(findings(manual(''))).toEqual([]);
    expect(findings(manual(ERROR), '--coverage', '--debug')).toEqual([
      {
        file: 'ML-Doc/index.mldoc',
        line: 2,
        column: 28,
        severity: 'error',
        code: 'unresolved-reference',
        message: expect.stringContaining('"Nowhere"'),
      },
    ]);
  });

  test('even if the check cannot begin', () => {
    expect(findings(manual('', 'Check {'))).toMatchObject([{ code: 'config-syntax' }]);
    expect(findings(manual(''), 'elsewhere')).toMatchObject([{ code: 'missing-file' }]);
  });
});

test('--reporter github escapes what would end an annotation', () => {
  const workspace = new Workspace({
    'ML-Doc/a,b:100%.mldoc': page(signature('S', val('%', 'int'))),
    's.sig': 'signature S = sig val % : real end',
  });
  const { stdout } = workspace.mldoc('check', '--reporter', 'github', '--sources', 's.sig');
  expect(stdout).toMatch(
    /^::error file=ML-Doc\/a%2Cb%3A100%25.mldoc,line=2,col=\d+,title=drift-type::value "%25" .*%0A {2}manual: .*\n$/,
  );
});

describe.skipIf(!corpus())(
  'the real manuals have these faults, and agree with their extracted signatures',
  () => {
    const count = (name) => {
      const workspace = Workspace.copyOf(corpus(name, 'manual'));
      workspace.mldoc('build', '--to', 'sigs');
      const { stdout } = workspace.mldoc('check', '--reporter', 'json', '--sources', 'Sigs');
      const counts = {};
      for (const { code } of JSON.parse(stdout)) counts[code] = (counts[code] ?? 0) + 1;
      return counts;
    };

    test('Forlan', () => {
      expect(count('forlan')).toEqual({
        'prototype-argument': 5,
        'prototype-name': 6,
        'prototype-shape': 2,
      });
    });

    test('the SML/NJ Library', () => {
      expect(count('smlnj-lib')).toEqual({
        'orphan-file': 2,
        'placeholder-text': 8,
        'prototype-name': 1,
        'unresolved-reference': 17,
      });
    });
  },
);
