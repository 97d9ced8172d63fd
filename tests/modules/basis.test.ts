import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { basisInfo, basisTopLevel } from '../../src/modules/basis.ts';
import { TOP_LEVEL } from '../../src/modules/basis-table.ts';
import { corpus } from '../support/requirements.ts';

const info = basisInfo();
const signatures = new Map(info.signatures.map((signature) => [signature.name, signature]));

/** The members of an outline and of the substructures written out in it, as `name:KIND`. */
function members({ structures, types, exceptions, values }) {
  const tagged = (kind) => (member) => `${member.spelling ?? member.name}:${kind}`;
  return [
    ...types.flatMap((type) => [type, ...type.constructors]).map(tagged('TY')),
    ...exceptions.map(tagged('EXN')),
    ...values.map(tagged('VAL')),
    ...structures.flatMap(({ body }) => (body.kind === 'outline' ? members(body.outline) : [])),
  ];
}

function signaturesUsedBy(body) {
  if (body.kind === 'named') return [body.name];
  const { includes, structures } = body.outline;
  return [...includes, ...structures.map((structure) => structure.body)].flatMap(signaturesUsedBy);
}

describe('the Basis table', () => {
  it('defines every signature that it uses', () => {
    const bodies = [...info.signatures, ...[...info.structures, ...info.functors].map(({ body }) => body)];
    const used = [...bodies, ...info.functors.map(({ argument }) => argument)].flatMap(signaturesUsedBy);
    expect(used).toContain('BIT_FLAGS');
    expect(used.filter((name) => !signatures.has(name))).toEqual([]);
  });

  it('keeps the members of a substructure apart from its parent’s', () => {
    const { structures, values } = signatures.get('OS_IO').outline;
    expect(structures[0].name).toBe('Kind');
    expect(structures[0].body.outline.values).toContainEqual({ name: 'tty' });
    expect(values).not.toContainEqual({ name: 'tty' });
  });

  it.each([
    ['type', 'int', 'Int'],
    ['type', 'unit', 'General'],
    ['constructor', 'NONE', 'Option'],
    ['constructor', '::', 'List'],
    ['exception', 'Fail', 'General'],
    ['value', 'map', 'List'],
    ['value', '<=', 'Int'],
    ['type', 'substring', 'Substring'],
    ['value', 'substring', 'String'],
    ['type', 'ref', ''],
    ['value', 'int', undefined],
    ['value', 'toString', undefined],
    ['value', 'constructor', undefined],
  ])('gives the home of the top-level %s %s', (kind, name, home) => {
    expect(basisTopLevel(kind, name)).toEqual(home);
  });

  it.each([
    ['type', ({ types }) => types],
    ['constructor', ({ types }) => types.flatMap(({ constructors }) => constructors)],
    ['exception', ({ exceptions }) => exceptions],
    ['value', ({ values }) => values],
  ])('gives each top-level %s a home that holds it', (kind, membersOf) => {
    for (const [home, names] of Object.entries(TOP_LEVEL[kind]).filter(([home]) => home !== '')) {
      const { body } = info.structures.find(({ name }) => name === home);
      const held = membersOf(signatures.get(body.name).outline).map(({ name }) => name);
      expect(held).toEqual(expect.arrayContaining(names.split(' ')));
    }
  });
});

describe.skipIf(!corpus('basis-anchors.txt'))('the published Basis pages', () => {
  it('have exactly the anchors that the table gives', () => {
    const anchors = [
      ...info.signatures.flatMap(({ file, name, outline }) =>
        [`${name}:SIG`, ...members(outline).map((id) => `SIG:${name}.${id}`)].map((id) => [file, id]),
      ),
      ...info.structures.map(({ file, name }) => [file, `${name.split('.').at(-1)}:STR`]),
      ...info.functors.flatMap(({ file, name, argument }) =>
        [`${name}:FCT`, ...members(argument.outline).map((id) => `ARG:${name}.${id}`)].map((id) => [
          file,
          id,
        ]),
      ),
    ];
    const published = readFileSync(corpus('basis-anchors.txt'), 'utf8').trim().split('\n');
    expect(new Set(anchors.map(([file, id]) => `${file}.html#${id}:SPEC`))).toEqual(new Set(published));
  });
});
