import { spawn, spawnSync } from 'node:child_process';
import { chmodSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { program } from '../support/requirements.ts';
import { BIN, fixture, Workspace } from '../support/workspace.ts';
import { check, described, page, section, signature, structure, val } from './support.ts';

const LIBRARY = `
structure Lib = struct
  exception Bad of int
  exception Other
  datatype shape = Dot | Circle of real
  fun double n = 2 * n
  fun fail n = raise Bad n
  fun half x = x / 2.0
  val name = "lib"
  structure Inner = struct val depth = 1 end
end
structure One = struct type t = int val zero = 0 end
structure Two = struct type t = string val zero = "" end
functor Pair (A : sig val zero : int end) = struct val both = (A.zero, A.zero) end
signature ZERO = sig type t val zero : t end
functor Next (Z : ZERO where type t = int) = struct val one = Z.zero + 1 end
functor Twice (val n : int) = struct val twice = 2 * n end
`;

const example = (code, language = 'sml') =>
  `\n<PP><EXAMPLE><CODE LANG="${language}">${code}</CODE></EXAMPLE>`;
const onLib = (comment) => structure('Lib', val('name', 'string', comment));

function isAlive(pid) {
  const { stdout } = spawnSync('ps', ['-o', 'stat=', '-p', pid], { encoding: 'utf8' });
  return /^\s*[^Z\s]/.test(stdout);
}

describe.each([
  ['polyml', 'poly'],
  ['smlnj', 'sml'],
])('%s', (compiler, command) => {
  async function compile(markup, { library = LIBRARY, config = 'Load "lib.sml"', ...files } = {}) {
    const { findings, workspace } = await check(
      {
        'Config.cfg': `Check { ${config} }`,
        'lib.sml': library,
        'ML-Doc/index.mldoc': page(markup),
        ...files,
      },
      { compile: true, compiler },
    );
    return { findings: findings.filter(({ code }) => !code.startsWith('prototype-')), workspace };
  }

  /** Each case is a line of the manual, and then what is said of it, if anything. One compiler takes them all. */
  function expectFindings({ findings }, cases) {
    const wanted = cases.filter(([, pattern]) => pattern);
    expect(findings.map(({ text, code, message }) => [text, `${code}: ${message}`])).toEqual(
      wanted.map(([line, pattern]) => [expect.stringContaining(line), expect.stringMatching(pattern)]),
    );
  }

  describe.skipIf(!program(command))('--compile', () => {
    test('the example manual passes all three levels, loaded from its CM file too, and is left as it was', () => {
      const workspace = Workspace.copyOf(fixture('example'));
      workspace.write('cm.cfg', 'Check { Load "src/sources.cm" }');
      const before = workspace.snapshot('.');
      for (const config of ['Config.cfg', 'cm.cfg']) {
        const flags = [
          '--config',
          config,
          '--compile',
          '--compiler',
          compiler,
          '--strict',
          '--min-coverage',
          '100',
        ];
        expect(workspace.mldoc('check', ...flags)).toMatchObject({ status: 0, stdout: '', stderr: '' });
      }
      expect(workspace.snapshot('.')).toEqual(before);
    });

    test('prototypes give their results', async () => {
      const cases = [
        ['double 2<EVALTO>4'],
        ['double 2<EVALTO>5', /compile-prototype: .* gives 4, where the manual says 5/],
        ['double <ARG/n/<EVALTO>wrong'],
        ['double 2<EVALTO>"4"', /compile-prototype: .* does not compile/],
        ['nothing 2<EVALTO>4', /does not compile.*nothing/s],
        ['double (2<EVALTO>4', /"\(" that is never closed/],
        ['1); print "x"; (2<EVALTO>2', /"\)" that closes nothing/],
        ['tl [1]<EVALTO>[]'],
        ['rev []<EVALTO>[]'],
        ['1 &LESSEQ; 2<EVALTO>true'],
        ['"a : b"<EVALTO><CD>"a  : b"</CD>', /gives "a : b", where/],
        ['half 3.0<EVALTO>1.5'],
        ['half 3.0<EVALTO>1.0', /gives 1.5, where/],
        ['[Circle (half 1.0), Dot]<EVALTO>[Circle 0.5, Dot]'],
        ['ref 1<EVALTO>ref 1'],
        ['ref 1<EVALTO>ref 2', /gives ref 1, where/],
        ['Array.array (2, 0)<EVALTO>Array.fromList [0, 0]'],
        ['double<EVALTO>double', /compile-incomparable/],
        ['(1, double)<EVALTO>(2, double)', /gives \(1, ?fn\), where/],
        ['(double, 1)<EVALTO>(double, 1)', /compile-incomparable.*a type with equality/],
        ['List.tabulate (9, double)<EVALTO>[0, ..., 16]'],
        ['(fn {a, ...} => a) {a = 1, b = 2}<EVALTO>2', /gives 1, where/],
        ['fail 1<EVALTO>raise Bad 1'],
        ['fail 1<EVALTO>(raise Bad 1)'],
        ['fail 1<EVALTO>(raise Bad)'],
        ['fail 2<EVALTO>raise Bad (1 + 1)', /compile-incomparable.*write a pattern/],
        ['fail 1<EVALTO>raise (Lib.Bad 1)'],
        ['fail 1<EVALTO>raise Bad'],
        ['1 div 0<EVALTO>raise Div'],
        ['fail 1<EVALTO>raise Bad 2', /raises Bad.*, where the manual says raise Bad 2/],
        ['fail 1<EVALTO>raise Other', /raises Bad/],
        ['fail 1<EVALTO>raise Misspelt', /does not compile.*Misspelt/s],
        ['fail 1<EVALTO>0', /raises Bad.*, where the manual says 0/],
        ['double 1<EVALTO>raise Other', /gives 2, where/],
      ];
      const prototypes = cases.map(([line]) => `\n<PROTO>${line}</PROTO>`).join('');
      expectFindings(await compile(onLib(`<PROTOTY>${prototypes}</PROTOTY>are so.`)), cases);
    });

    test('examples are run apart from each other', async () => {
      const cases = [
        ['val four = double 2; four + 1; signature S = sig end; infix 9 double; fun print _ = ()'],
        ['val leaked = four', /compile-example: .* does not compile.*four/s],
        ['print (Int.toString (double 1))'],
        ['val fine = 1\nval wrong = double "one"\nval finer = 2', /does not compile/],
        ['val _ = fail 7', /compile-example: .* raises Bad/],
        ['exception Error val _ = raise Error', /raises Error/],
        ['val x = 1 (* open', /comment that is never closed/],
        ['val x = 1 in end local', /"end" that closes nothing/],
        ['print "\\nmldoc ok\\nx.sml:1: error: no\\nx.sml:1.1-1.2 Error: no\\n"'],
        ['val NONE = TextIO.inputLine TextIO.stdIn'],
        ['TextIO.closeOut (TextIO.openOut "litter")'],
        ['val y = <ARG/anything/'],
        ['val a = 1</CODE> and then <CODE LANG="sml">val b = a'],
        ['val _ = OS.Process.exit OS.Process.success', /stops the compiler \(exit status 0\)/],
        ['val last = missing', /does not compile.*missing/s],
      ];
      const markup =
        cases.map(([code]) => example(code)).join('') +
        example('no code', 'sml-skip') +
        example('int x;', 'c');
      const result = await compile(onLib(markup));
      expectFindings(
        result,
        cases.map(([code, pattern]) => [code.split('\n')[1] ?? code, pattern]),
      );
      expect(result.workspace.list()).toEqual(['Config.cfg', 'ML-Doc/index.mldoc', 'lib.sml']);
    });

    test('modules match their signatures, and open for their pages', async () => {
      const claim = (call, result) => `<PROTOTY><PROTO>${call}<EVALTO>${result}</PROTO></PROTOTY>is so.`;
      const cases = [
        ['<VAL>double<TY>real', /compile-signature: structure Lib does not match/],
        ['<VAL>absent', /structure Lib does not match/],
        ['<VAL>zero', /structure Two does not match/],
        ['Gone', /structure Gone is not in the code/],
        ['<VAL>twice', /functor Twice does not match/],
        ['Lost', /functor Lost is not in the code/],
      ];
      const markup = [
        structure(
          'Lib',
          `\n${val('double', 'real -> real')}\n${val('absent', 'int')}
          <SPEC><SUBSTRUCT>Inner<SIGBODY>${val('depth', 'int', claim('depth + double 1', '3'))}</SIGBODY>`,
        ),
        signature(
          'ZERO',
          `<SPEC><TYPE>t\n${val('zero', 'int', claim('zero', '0'))}\n`,
          `<SIGINSTANCE>One<WHERETYPE><ID>t<TY>int<SIGINSTANCE>Two<COMMENT>${claim('zero', '""')}
          <SIGINSTANCE STATUS=OPTIONAL>Maybe<SIGINSTANCE>Int{N}`,
        ),
        structure('Gone', val('x', 'int', claim('x', '1') + example('x'))),
        structure('Lib.Inner', val('depth', 'int')),
        described(
          `<FUNCTOR FCTID="Pair"><ID>Z</ID><SIGREF/ZERO/<SIGBODY>${val('both', 'int * int')}</FUNCTOR>`,
        ),
        described(`<FUNCTOR FCTID="Twice"><SIGBODY>${val('n', 'int')}</SIGBODY>
          <SIGBODY>${val('twice', 'real', claim('twice', '2'))}</FUNCTOR>`),
        described('<FUNCTOR FCTID="Lost"><SIGBODY></SIGBODY><SIGBODY></FUNCTOR>'),
        described('<FUNCTOR FCTID="Perhaps" STATUS=OPTIONAL><SIGBODY></SIGBODY><SIGBODY></FUNCTOR>'),
      ];
      expectFindings(await compile(markup.join('\n')), cases);
    });

    test("a mismatch is blamed on its spec or where type, and a functor's argument keeps the code's", async () => {
      const markup = [
        structure('Lib', '\n<SPEC><DATATYPE>shape<CONS>Dot\n<CONS>Circle<TY>real list</DATATYPE>\n'),
        signature('T', '<SPEC><TYPE>t\n', '<SIGINSTANCE>Two\n<WHERETYPE><ID>t<TY>int list\n'),
        signature('ZERO', `<SPEC><TYPE>t${val('zero', 't')}`),
        described(`<FUNCTOR FCTID="Next"><ID>Z</ID><SIGREF/ZERO/<SIGBODY>${val('one', 'int')}</FUNCTOR>`),
      ];
      expectFindings(await compile(markup.join('\n')), [
        ['<CONS>Circle', /structure Lib does not match/],
        ['<WHERETYPE>', /structure Two does not match/],
      ]);
    });

    test('of two specs with one name, the one at fault is blamed, in words that name nothing of ours', async () => {
      const library = 'functor F () = struct datatype t = T val x = T structure A = struct val x = T end end';
      const inner = `<SPEC><SUBSTRUCT>A<SIGBODY>${val('x', 't')}</SIGBODY>`;
      const specs = `<SPEC><TYPE>t\n${val('x', 't list')}\n${inner}`;
      const functor = described(
        `<FUNCTOR FCTID="F"><SIGBODY></SIGBODY><SIGBODY>${specs}</SIGBODY></FUNCTOR>`,
      );
      expectFindings(await compile(functor, { library }), [['t list', /^(?!.*Mldoc').*does not match/s]]);
    });

    test('an example that never ends is killed with its children, and hides no other', async () => {
      const record = new Workspace().path('pid');
      const spin = `OS.Process.system "sleep 600 &AMP; echo $! > ${record}"; fun spin () = spin (); spin () : unit`;
      const result = await compile(section(example(spin) + example('missing')), {
        config: 'Load [] TimeLimit 4',
      });
      expectFindings(result, [
        ['spin', /compile-timeout: this example did not end within 4 s/],
        ['missing', /does not compile/],
      ]);
      // A killed process takes a moment to die.
      await expect.poll(() => isAlive(readFileSync(record, 'utf8').trim()), { timeout: 30_000 }).toBe(false);
    });

    test('a compiler does not outlive a check that is killed', async () => {
      const workspace = new Workspace({ 'Config.cfg': 'Check { Load [] TimeLimit 600 }', 'tmp/.keep': '' });
      const spin = `OS.Process.system "echo $PPID > ${workspace.path('pid')}"; fun spin () = spin (); spin () : unit`;
      workspace.write('ML-Doc/index.mldoc', section(example(spin)));
      const env = { ...process.env, TMPDIR: workspace.path('tmp') };
      const args = ['check', '--compile', '--compiler', compiler];
      const child = spawn(join(BIN, 'mldoc'), args, { cwd: workspace.root, env, stdio: 'ignore' });
      const pid = () => existsSync(workspace.path('pid')) && workspace.read('pid').trim();
      await expect.poll(pid, { timeout: 60_000 }).toBeTruthy();
      child.kill('SIGKILL');
      await expect.poll(() => isAlive(pid()), { timeout: 30_000 }).toBe(false);
      await expect.poll(() => readdirSync(workspace.path('tmp')), { timeout: 30_000 }).toEqual(['.keep']);
    });

    test('a source keeps its bytes', async () => {
      const library = Buffer.from('structure A = struct val e = ord #"\xe9" end', 'latin1');
      const { findings } = await compile(section(example('val 233 = A.e')), { library });
      // Poly/ML allows no such byte in a string.
      expect(findings.map(({ code }) => code)).toEqual(compiler === 'smlnj' ? [] : ['compile-load']);
    });

    test('CM files may have anchors, conditions, any letter case, and names that seem to form a cycle', async () => {
      const { findings } = await compile(section(example('val 1 = Lexer.one')), {
        config: 'Load "all.cm"',
        'all.cm': 'LIBRARY structure Lexer IS inner.cm (bind:(anchor:util value:util))',
        'inner.cm': 'Library structure Lexer is $util/util.cm',
        'util/util.cm': 'Group is $/basis.cm\n#if defined(NEW_CM)\nlexer.sml token.sml\n#endif\n',
        'util/token.sml': 'structure Token = struct datatype t = Lexer val first = Lexer end',
        'util/lexer.sml': 'structure Lexer = struct val one = case Token.first of Token.Lexer => 1 end',
      });
      expect(findings).toEqual([]);
    });

    test('a library that does not load is reported at its own line, and nothing else is', async () => {
      const library = Buffer.from('\ufeffval a = 1\r\nval b = a + "one"\r\n', 'utf16le');
      const { findings } = await compile(onLib(example('name')), { library });
      expect(findings).toMatchObject([{ code: 'compile-load', file: 'lib.sml', line: 2 }]);
    });

    test('the sources of a CM file are loaded in the order of their needs', async () => {
      const { findings } = await compile(section(example('val 2 = B.two')), {
        config: 'Load "the lib/all.cm"',
        'the lib/all.cm': 'Library structure B is (* not.sml *) $/basis.cm B/b.sml ../base/base.cm',
        'the lib/B/b.sml': 'structure B = struct val two = A.one + 1 end',
        'base/base.cm': 'Group is $/basis.cm "a.sml"',
        'base/a.sml': 'structure A = struct val one = 1 end',
      });
      expect(findings).toEqual([]);
    });
  });
});

describe('without a working compiler', () => {
  function run(files, ...flags) {
    const workspace = new Workspace({
      'Config.cfg': 'Check { Load [] }',
      'ML-Doc/index.mldoc': page(),
      'tmp/.keep': '',
      ...files,
    });
    for (const path of Object.keys(files)) chmodSync(workspace.path(path), 0o755);
    const env = { PATH: workspace.path('bin'), TMPDIR: workspace.path('tmp') };
    const result = workspace.exec(process.execPath, [join(BIN, 'mldoc'), 'check', ...flags], { env });
    expect(readdirSync(workspace.path('tmp'))).toEqual(['.keep']);
    return result;
  }
  const BROKEN = { 'bin/sml': '#!/bin/sh\necho Exec format error >&2; exit 126' };
  const CM = { 'Config.cfg': 'Check { Load "a.cm" }', 'a.cm': 'Group is $/smlnj-lib.cm' };

  test.each([
    [{}, /needs "poly" or "sml" on PATH; install Poly\/ML or SML\/NJ/],
    [BROKEN, /"sml" is installed but does not start.*Exec format error/s],
    [CM, /a.cm:1:10: error: this CM file needs SML\/NJ/],
    [{ 'Config.cfg': '' }, /--compile needs the code; list its files/],
  ])('it says what to do (%#)', (files, message) => {
    expect(run(files, '--compile')).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
  });

  test('no compiler is run unless --compile is given', () => {
    expect(run(BROKEN)).toMatchObject({ status: 0, stderr: '' });
  });
});
