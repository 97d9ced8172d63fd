import { TEXT } from '../../src/syntax/sgml/dtd/content-model.ts';
import { plainDtd } from './support.ts';

export const GENERATED_ENTITIES = `<!ENTITY data SDATA "some data">
<!ENTITY raw CDATA "<raw> & ready">
<!ENTITY word "word">
<!ENTITY lines "one
two
">
<!ENTITY nothing "">
<!ENTITY note PI "note">
<!ENTITY % off "IGNORE">
`;

const WORDS = ['a', 'two words', ' ', '\n', '\n', '\n\n', ' \n ', '1 <= 2', 'x & y', 'é', '\\', '- > ]', '"'];
const REFERENCES = [
  '&LT;',
  '&DASH ',
  '&GT\n',
  '&data;',
  '&raw;',
  '&word;',
  '&lines;',
  '&nothing;',
  '&#60;',
  '&#RE;',
];
const SECTIONS = [
  '<![ CDATA [\n<a> &b;\n]]>',
  '<![RCDATA[<&LT;\n]]>',
  '<![ INCLUDE [\nin\n]]>',
  '<![CDATA[]]>',
];
const ASIDES = [
  '<!-- c -->',
  '<!-- a -- -- b -- >',
  '<!>',
  '<?pi>',
  '&note;',
  '<![ %off; [ <EM><![[]]>\n]]>',
];
const VALUES = ['word', '"two  words"', "'a\nb'", '"AT&AMP;T"', '"&word; &#34;<>"', '""'];

/** A seeded source that follows the DTD, with tags shortened or left out at random. Not every one is valid. */
export function generateDocument(seed) {
  let state = seed;
  const below = (count) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * count);
  };
  const pick = (choices) => choices[below(choices.length)];
  const layout = () => pick(['', '', '', '\n', '\n  ', pick(ASIDES), `\n${pick(ASIDES)}\n`]);
  const text = () => pick([pick(WORDS), pick(WORDS), pick(REFERENCES), pick(SECTIONS), layout()]);

  const attribute = ({ name, type, choices }) => {
    if (type === 'CHOICE') return pick([pick(choices), `${name}=${pick(choices).toLowerCase()}`]);
    const values = { CDATA: VALUES, NUMBER: ['12', '" 7 "'], ENTITY: ['data'], NAMES: ['"a  b"'] }[type];
    return `${name.toLowerCase()} = ${values ? pick(values) : `id${below(1e9)}`}`;
  };

  const content = (type, depth) => {
    const model = type.model();
    let result = '';
    for (let at = model.start, count = 0; !(at.isFinal && below(10) < depth + count - 1); count++) {
      const expected = at.expected();
      if (expected.length === 0) break;
      const exit = depth + count > 8 && expected.find((symbol) => at.next(symbol).isFinal);
      const symbol = exit || (expected.includes(TEXT) && below(3) ? TEXT : pick(expected));
      result +=
        symbol === TEXT ? text() + text() : (model.isMixed ? '' : layout()) + element(symbol, depth + 1);
      at = at.next(symbol);
    }
    return result;
  };

  const element = (name, depth) => {
    const type = plainDtd.elements.get(name);
    const given = [...type.attributes().definitions.values()].filter((each) => each.isRequired || !below(4));
    const open = `<${below(4) ? name : name.toLowerCase()}${given.map((each) => ` ${attribute(each)}`).join('')}`;
    if (type.isEmpty) return open + pick(['>', '\n>', ' /']);
    const inner = content(type, depth);
    if (!below(6) && !inner.includes('/')) return `${open} /${inner}/`;
    const close = inner.startsWith('<') && !below(6) ? '' : '>';
    const start = type.mayOmitStart && /^\s*\w/.test(inner) && !below(4) ? '' : open + close;
    return start + inner + (type.mayOmitEnd && below(2) ? '' : pick([`</${name}>`, `</${name}\n>`]));
  };

  return `<!DOCTYPE ML-DOC SYSTEM>\n<TITLE>t</>${element(pick(['SECTION', 'INTERFACE']), 0)}${layout()}`;
}
