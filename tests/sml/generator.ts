import fc from 'fast-check';

// Random SML, as text. It is well formed, though its names are not declared.

const SYMBOLS = [
  '*',
  '/',
  '<',
  '<=',
  '<>',
  '</',
  '<!--',
  '<?',
  '&',
  '&#',
  '@',
  '%',
  '##',
  '::',
  '\\',
  '>',
  '`',
  '**',
];
const valueName = fc.constantFrom('x', "f'", 'to_string', 'toString', 'constructor', 'o', ...SYMBOLS);
const typeName = fc.constantFrom('t', 'elem', 'list', "t'", '&', '**');
const structureName = fc.constantFrom('A', 'Key', 'Int32');
const longTypeName = fc.oneof(
  typeName,
  fc.tuple(structureName, typeName).map((parts) => parts.join('.')),
);
const parameters = fc.constantFrom('', "'a ", "(''a, 'b) ");
const several = (item, minLength, maxLength) => fc.array(item, { minLength, maxLength });
const format = (parts, write) => fc.tuple(...parts).map((values) => write(...values));

export const { type } = fc.letrec((tie) => ({
  type: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom("'a", "''b", 'int', 'TextIO.instream', '{}'),
    longTypeName,
    format([several(tie('type'), 1, 3), longTypeName], (types, name) => `( ${types.join(' , ')} ) ${name}`),
    format([several(tie('type'), 2, 4)], (types) => types.map((each) => `( ${each} )`).join(' * ')),
    format([tie('type'), tie('type')], (from, to) => `( ${from} ) -> ${to}`),
    format(
      [several(tie('type'), 1, 3)],
      (types) => `{${types.map((each, index) => `field${index} : ${each} `).join(', ')}}`,
    ),
  ),
}));

const payload = fc.option(type).map((each) => (each ? ` of ${each}` : ''));
const constructors = fc
  .uniqueArray(fc.tuple(valueName, payload), { minLength: 1, maxLength: 3, selector: ([name]) => name })
  .map((all) => all.map((parts) => parts.join('')).join(' | '));
const datatype = format(
  [parameters, typeName, constructors],
  (variables, name, all) => `${variables}${name} = ${all}`,
);
const where = format(
  [parameters, longTypeName, type],
  (variables, name, each) => ` where type ${variables}${name} = ${each}`,
);
const namedSignature = format(
  [fc.constantFrom('ORD_KEY', 'INTEGER'), several(where, 0, 2)],
  (name, wheres) => name + wheres.join(''),
);

const { specs } = fc.letrec((tie) => ({
  specs: several(tie('spec'), 0, 6).map((all) => all.join('\n')),
  spec: fc.oneof(
    { maxDepth: 3 },
    format([valueName, type], (name, each) => `val ${name} : ${each}`),
    format(
      [fc.constantFrom('type', 'eqtype'), parameters, typeName],
      (word, variables, name) => `${word} ${variables}${name}`,
    ),
    format([parameters, typeName, type], (variables, name, each) => `type ${variables}${name} = ${each}`),
    several(datatype, 1, 3).map((all) => `datatype ${all.join(' and ')}`),
    format([typeName, longTypeName], (name, original) => `datatype ${name} = datatype ${original}`),
    format([valueName, payload], (name, rest) => `exception ${name}${rest}`),
    namedSignature.map((signature) => `include ${signature}`),
    several(longTypeName, 2, 3).map((names) => `sharing type ${names.join(' = ')}`),
    several(structureName, 2, 3).map((names) => `sharing ${names.join(' = ')}`),
    format([structureName, namedSignature], (name, signature) => `structure ${name} : ${signature}`),
    format([structureName, tie('specs')], (name, inner) => `structure ${name} : sig\n${inner}\nend`),
  ),
}));

/** It uses every form that ML-Doc has markup for. */
export const signature = specs.map((all) => `signature S = sig\n${all}\nend\n`);
