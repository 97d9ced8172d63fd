import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Diagnostics } from '../../src/base/diagnostics.ts';
import { SILENT } from '../../src/base/observer.ts';
import { checkManual } from '../../src/project/check.ts';
import { Manual } from '../../src/project/manual.ts';
import { Workspace } from '../support/workspace.ts';
import { runMkdoc } from './support.ts';

// Two signatures draw on the same few names, so the second adds, drops, moves and changes the specs of the first.
const NAMES = ['a', 'b', 'c', 'd', 't', 'u', 'v', 'E', 'M'];
const specs = fc.uniqueArray(fc.tuple(fc.constantFrom(...NAMES), fc.nat(), fc.nat(), fc.nat()), {
  selector: ([name]) => name,
  size: 'max',
  maxLength: 8,
});

/** Each spec uses only the types before it. */
function signatureOf(choices) {
  const types = ['int', 'string'];
  const pick = (items, number) => items[number % items.length];
  let last = '';
  const lines = choices.map(([name, form, first, second]) => {
    const [x, y] = [pick(types, first), pick(types, second)];
    const type = pick([x, `${x} -> ${y}`, `{p : ${x}, q : ${y}}`, `${x} list * ${y}`], first >> 3);
    const constructors = pick(
      [`A${name} | B${name} of ${type}`, `B${name}`, `C${name} of ${name}`],
      second >> 3,
    );
    const datatype = `${last.startsWith('datatype') && form % 3 === 0 ? 'and' : 'datatype'} ${name} = ${constructors}`;
    if (name < 'a')
      last =
        name === 'E'
          ? pick(['exception E', `exception E of ${type}`], form)
          : `structure M : sig type m val w : ${type} end`;
    else if (name < 't') last = `val ${name} : ${type}`;
    else last = pick([`type ${name}`, `eqtype ${name}`, `type ${name} = ${type}`, datatype, datatype], form);
    if (name >= 't' || name === 'M') types.push(name === 'M' ? 'M.m' : name);
    return last;
  });
  return `signature S = sig\n${lines.join('\n')}\nend\n`;
}

/** Every word and element that it adds is numbered. */
function edited(page, joinsValues) {
  let count = 0;
  const mark = () => `mine${count++}x`;
  const joined = /(<VAL>\w<TY>.*)\n(?:(?!<SPEC>|SIGBODY>)[\s\S])*<SPEC>\n(?= *<VAL>)/g;
  return (joinsValues ? page.replace(joined, '$1\n') : page)
    .replace(
      /To be described\./g,
      () => `${mark()} <URL HREF="${mark()}">it</URL><INDEX KEY=${mark()}></INDEX>`,
    )
    .replace(/<TY>.*/g, (type) => type.replace(/,| ->|$/g, (sign) => ` (* ${mark()} *)${sign}`))
    .replace(/<CONS>B.*/g, (cons) => `${cons}<COMMENT><PP>${mark()}`)
    .replace(/<SPEC>/g, () => `<!-- ${mark()} -->\n<SPEC>`);
}

test('after any edit of the code, --update keeps what an author wrote, and reports what it leaves wrong', async () => {
  const workspace = new Workspace();
  workspace.write('Config.cfg', 'Check { Rules { use-before-spec warning } }');
  const path = 'ML-Doc/s.mldoc';
  const marks = (text) => (text.match(/mine\d+x|<URL|<INDEX/g) ?? []).sort();
  const holds = async (before, after, joinsValues) => {
    const old = edited(runMkdoc(signatureOf(before)).text, joinsValues);
    workspace.write(path, old);
    workspace.write('s.sig', signatureOf(after));
    const update = () => runMkdoc([workspace.path('s.sig')], { update: workspace.path(path) });
    const { codes, errors } = update();
    const text = workspace.read(path);
    expect([errors, marks(text)]).toEqual([0, marks(old)]);
    expect([update().codes, workspace.read(path)]).toEqual([codes, text]);

    const manual = new Manual({ root: workspace.root }, new Diagnostics(), SILENT);
    const found = (await checkManual(manual, { sources: ['s.sig'] })).diagnostics.map(({ code }) => code);
    const has = (list, pattern) => list.some((code) => pattern.test(code));
    expect(found).not.toContain('use-before-spec');
    if (has(found, /^drift-not-in-code/)) expect(codes).toContain('spec-removed');
    if (has(found, /^drift-(?!not-in-code|constructors)/)) expect(codes).toContain('update-by-hand');
    if (has(found, /^drift/)) expect(codes).not.toEqual([]);
  };
  await fc.assert(fc.asyncProperty(specs, specs, fc.boolean(), holds), {
    seed: 4,
    numRuns: 100,
  });
});
