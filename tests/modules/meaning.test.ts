import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Diagnostics } from '../../src/base/diagnostics.ts';
import { SourceFile } from '../../src/base/source-file.ts';
import { readInfo } from '../../src/info/read.ts';
import { writeInfo } from '../../src/info/write.ts';
import { basisAbbreviation } from '../../src/modules/basis-types.ts';
import { pairLibraries } from '../../src/modules/code.ts';
import { differenceOf } from '../../src/modules/difference.ts';
import { listMembers } from '../../src/modules/listing.ts';
import { realizedSpecs } from '../../src/modules/realize.ts';
import { Resolver } from '../../src/modules/resolver.ts';
import { expandedType } from '../../src/modules/types.ts';
import { parseSml } from '../../src/syntax/sml/parse-file.ts';
import { linesToText, printSpecs, printType } from '../../src/syntax/sml/print.ts';
import { loadFolder, loadManual, page, signature } from '../support/manual.ts';
import { program } from '../support/requirements.ts';
import { fixture } from '../support/workspace.ts';

const NOTHING = readInfo(new SourceFile('x.info', ''));
const resolverOf = (info) => new Resolver(info, { basisUrl: 'basis/', manual: () => undefined });
const parse = (sml) => parseSml(new SourceFile('x.sml', sml), new Diagnostics());
const codeOf = (sml) => pairLibraries(NOTHING, [parse(sml)]).code;
const typeText = (type) => linesToText(printType(type, Infinity));
const specsText = (specs) => linesToText(printSpecs(specs, Infinity)).replace(/\s+/g, ' ');

describe('the type of A.x, expanded', () => {
  const SET = 'signature SET = sig structure Key : sig type t end type item = Key.t val x : item list end';
  test.each([
    [`${SET} structure A :> SET = Z`, 'A.Key.t list'],
    [`${SET} structure A :> SET where type Key.t = Int.int = Z`, 'int list'],
    [`${SET} structure A :> SET where type item = string = Z`, 'string list'],
    [`${SET} structure A :> SET where Key = Atom = Z`, 'Atom.t list'],
    [
      `${SET} functor F (K : sig type t end) :> SET where type Key.t = K.t = Z
       structure A = F (struct type t = real end)`,
      'real list',
    ],
    ['structure A : sig type a type b sharing type a = b val x : b end where type a = int = Z', 'int'],
    ["structure A : sig val x : (char, 'b) StringCvt.reader end = Z", "'b -> (char * 'b) option"],
    ['structure A : sig datatype t = datatype option val x : unit t end = Z', 'unit option'],
    // A named signature does not see the specs around its use.
    ['signature S = sig val x : int end structure A : sig type int = real include S end = Z', 'int'],
  ])('%s', (sml, expanded) => {
    const { binding, scope } = codeOf(sml).module('structure', 'A').inside().member('value', 'x');
    expect(typeText(expandedType(binding.type, scope))).toBe(expanded);
  });
});

describe('where types move into their specs', () => {
  test.each([
    ['sig type t end where type t = int', 'type t = int', 0],
    ['sig structure A : S end where type A.t = int', 'structure A : S where type t = int', 0],
    ['sig include S end where type t = int', 'include S where type t = int', 0],
    ['sig type int type t end where type t = int', 'type int type t', 1],
    ['sig type s type t sharing type s = t end where type t = int', 'type s type t sharing type s = t', 1],
  ])('%s', (text, moved, unmovedCount) => {
    const { definition } = parse(`signature X = ${text}`).declarations[0];
    const { specs, unmoved } = realizedSpecs(definition.specs, definition.whereTypes);
    expect([specsText(specs), unmoved.length]).toEqual([moved, unmovedCount]);
  });
});

test('a merged index lists every module as its sources do', () => {
  const { info } = loadFolder(fixture('every-element')).resolver;
  const listing = (resolver) => {
    const list = (members) =>
      members?.map(({ spec, targets, summary, members: inner }) => {
        const tokens = printSpecs([spec], Infinity).flat();
        return [tokens.map(({ text, name }) => [text, targets.get(name)]), summary, list(inner())];
      });
    return ['signature', 'structure', 'functor'].flatMap((kind) =>
      info[`${kind}s`].map(({ name }) =>
        list(listMembers(resolver.library.module(kind, name).inside(), resolver)),
      ),
    );
  };
  const fromSources = listing(resolverOf(info));
  expect(fromSources).not.toContain(undefined);
  expect(listing(resolverOf(readInfo(new SourceFile('x.info', writeInfo(info)))))).toEqual(fromSources);
});

test.each([
  ['<PP>Rings it. Then stops.', ['Rings it.']],
  ['<PP>Rings, e.g. Big Ben, by J. Doe, at 1.5 Hz. Stops.', ['Rings, e.g. Big Ben, by J. Doe, at 1.5 Hz.']],
  ['<PP>Calls <CD/A.b. C/ twice. <CD/x/ is lost.', ['Calls ', 'A.b. C', ' twice.']],
  ['<PP>鳴らす。止める。', ['鳴らす。']],
  ['<PP>To be described.', []],
  ['<PP><URL HREF="a.html">CI</URL> | <URL HREF="b.html">Docs</URL><PP>Rings.', ['Rings.']],
  [`<PP>${'word '.repeat(100)}`, [`${'word '.repeat(48).trim()}…`]],
  ['<PROTOTY>y <ARG/x/</PROTOTY>stops.<PROTOTY>x <ARG/b/</PROTOTY>rings. Once.', ['', 'x b', ' rings.']],
  ['<PP>See <SECREF LABEL="a">.', ['See ', ['label', 'a'], '.']],
])('the summary of %s', (comment, summary) => {
  const source = page(signature('S', `<SPEC><VAL>x<TY>int<VAL>y<TY>int<COMMENT>${comment}`));
  const { frame, binding } = loadManual({ s: source })
    .resolver.library.module('signature', 'S')
    .inside()
    .member('value', 'x');
  expect(frame.origin.summaryOf(binding.name)).toEqual(summary);
});

test('whatever the modules say of each other, each member has a meaning, and the same one twice', () => {
  const path = fc.constantFrom('t', 'u', 'A.t', 'B.u', 'A.B.t', 'A.A.u');
  const structure = fc.constantFrom('A', 'B', 'A.B', 'A.A');
  const named = fc.oneof(
    fc.constantFrom('S', 'T'),
    fc.tuple(fc.constantFrom('S', 'T'), path, path).map(([s, a, b]) => `${s} where type ${a} = ${b} list`),
    fc.tuple(structure, structure).map(([a, b]) => `T where ${a} = ${b}`),
  );
  const spec = fc.oneof(
    fc.constantFrom('type t', 'type u'),
    path.chain((a) =>
      fc.constantFrom(`type t = ${a}`, `type u = ${a} * ${a}`, `datatype t = datatype ${a}`, `val x : ${a}`),
    ),
    named.chain((s) => fc.constantFrom(`include ${s}`, `structure A : ${s}`, `structure B : ${s}`)),
    fc.tuple(path, path).map(([a, b]) => `sharing type ${a} = ${b}`),
    fc.tuple(structure, structure).map(([a, b]) => `sharing ${a} = ${b}`),
  );
  const body = fc.array(spec, { maxLength: 6 }).map((specs) => `sig ${specs.join(' ')} end`);
  const property = fc.property(body, body, named, structure, (s, t, a, b) => {
    // In files of their own, so that each may use the others.
    const texts = [
      `signature S = ${s}`,
      `signature T = ${t}`,
      `structure A : ${a} = B`,
      `structure B = ${b}`,
    ];
    const membersOfA = () =>
      pairLibraries(NOTHING, texts.map(parse)).code.module('structure', 'A').inside().members;
    const others = membersOfA();
    for (const [index, member] of membersOfA().entries()) {
      const { binding, scope } = member;
      if (binding.kind !== 'structure') expect(differenceOf(member, others[index], 'exact')).toBeUndefined();
      if (binding.kind === 'value')
        expect(typeText(expandedType(binding.type, scope)).length).toBeLessThan(100_000);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});

test.skipIf(!program('poly'))("Poly/ML agrees with the Basis's abbreviations", () => {
  const { basis } = resolverOf(NOTHING).manuals;
  const typesIn = (environment) =>
    environment.members.flatMap((member) =>
      member.namespace === 'type'
        ? [environment.prefix + member.name]
        : member.inside()
          ? typesIn(member.inside())
          : [],
    );
  // These are optional, and Poly/ML lacks them.
  const lacking = /Wide|^Bool\w+Slice|\{N\}|^Large\w+(Array|Vector)|^Word(Array|Vector)/;
  const checks = [...basis.structures.keys()]
    .filter((name) => !lacking.test(name))
    .flatMap((name) => typesIn(basis.module('structure', name).inside()))
    .filter(basisAbbreviation)
    .map((name) => {
      const { type, parameters } = basisAbbreviation(name);
      const operands = parameters.length > 0 ? `(${parameters})` : '';
      return `val _ = fn (x : ${operands} ${name}) => x : ${typeText(type)};`;
    });
  expect(checks.length).toBeGreaterThan(100);
  expect(spawnSync(program('poly'), ['-q'], { input: checks.join('\n'), encoding: 'utf8' }).stdout).toBe('');
});
