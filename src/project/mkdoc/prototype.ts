import { wordSet } from '../../base/text.ts';
import type { Type } from '../../syntax/sml/ast.ts';
import { isKeyword } from '../../syntax/sml/lexer.ts';

/** The infix operators of the Basis's top level. Other symbols are shown in front of their arguments. */
const INFIX = wordSet('* / div mod + - ^ :: @ = <> > >= < <= := o before');
const RESERVED = new Set(['true', 'false', 'nil', 'ref']);
const LONGEST_NAME = 10;
const USUAL_NAMES = new Map(
  Object.entries({
    int: 'n',
    word: 'w',
    real: 'r',
    char: 'c',
    string: 's',
    substring: 'ss',
    bool: 'b',
    exn: 'e',
    array: 'arr',
    vector: 'vec',
    ref: 'r',
    order: 'ord',
    instream: 'ins',
    outstream: 'outs',
  }),
);
/** When a call has several of these, they go on through the alphabet. Other names are numbered. */
const SERIES = new Map(Object.entries({ x: 'x y z', xs: 'xs ys zs', f: 'f g h', n: 'i j k' }));

/** An argument: fixed text, a name to make unique, or a tuple. */
type Pattern = { readonly text: string } | { readonly stem: string } | readonly Pattern[];

/**
 * A use of the function `name` with all its arguments, named after their types; nothing if it is no function.
 * `owner` is the module whose `t` that is. `given` names are used if there is one for each argument.
 */
export function inventCall(
  name: string,
  type: Type,
  owner: string,
  given: readonly string[],
): string | undefined {
  const patterns: Pattern[] = [];
  for (let part = type; part.kind === 'function'; part = part.to) patterns.push(patternOf(part.from, owner));
  const [first] = patterns;
  if (!first) return undefined;
  const stems = stemsOf(patterns);
  const names = (given.length === stems.length ? [...given] : uniqueNames(stems, name)).reverse();
  const show = (pattern: Pattern): string => {
    if ('text' in pattern) return pattern.text;
    return 'stem' in pattern ? (names.pop() ?? '_') : `(${pattern.map(show).join(', ')})`;
  };
  if (!INFIX.has(name)) return [name, ...patterns.map(show)].join(' ');
  if (!Array.isArray(first) || first.length !== 2) return ['op', name, ...patterns.map(show)].join(' ');
  const operation = first.map(show).join(` ${name} `);
  return patterns.length === 1 ? operation : [`(${operation})`, ...patterns.slice(1).map(show)].join(' ');
}

function patternOf(type: Type, owner: string): Pattern {
  if (type.kind === 'tuple') return type.items.map((item) => patternOf(item, owner));
  if (type.kind === 'constructor' && type.name.text === 'unit') return { text: '()' };
  if (type.kind === 'record' && type.fields.every(({ label }) => /^[A-Za-z]/.test(label))) {
    return { text: `{${type.fields.map(({ label }) => label).join(', ')}}` };
  }
  return { stem: stemOf(type, owner) };
}

function stemOf(type: Type, owner: string): string {
  switch (type.kind) {
    case 'variable':
      return /^'+[a-z]{3,}$/.test(type.name) ? type.name.replaceAll("'", '') : 'x';
    case 'function': {
      const result = type.to.kind === 'constructor' ? type.to.name.text : '';
      return result === 'order' ? 'cmp' : result === 'bool' ? 'pred' : 'f';
    }
    case 'constructor':
      return stemOfConstructor(type, owner);
    case 'tuple':
      return type.items.length === 2 ? 'pair' : 'tuple';
    case 'record':
    case 'unstated':
    case 'malformed':
      return 'arg';
  }
}

function stemOfConstructor(
  { name, arguments: [element] }: Extract<Type, { kind: 'constructor' }>,
  owner: string,
): string {
  const path = name.text.split('.');
  const base = path.at(-1) === 't' ? lastWord(path.at(-2) ?? owner) : (path.at(-1) ?? '');
  if (base === 'option') return element ? `${stemOf(element, owner)}Opt` : 'opt';
  if (base === 'list') {
    const stem = element ? stemOf(element, owner) : 'x';
    return stem.length > 2 && /(?:s|x|sh|ch)$/.test(stem)
      ? `${stem}List`
      : `${stem.replace(/(?<=\w[^aeiou])y$/, 'ie')}s`;
  }
  if (!/^[A-Za-z]/.test(base)) return 'x';
  return (
    USUAL_NAMES.get(base) ?? (base.length > LONGEST_NAME || !/^[a-z]+$/.test(base) ? lastWord(base) : base)
  );
}

/** `set` for `ORD_SET`, `hash_set`, `HashSet` and `HashSetFn`. */
function lastWord(name: string): string {
  const words = name.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+/g) ?? [];
  return (words.findLast((word) => !/^(?:fn|sig|ty|type|t)$/i.test(word)) ?? 't').toLowerCase();
}

function stemsOf(pattern: Pattern): string[] {
  if ('text' in pattern) return [];
  return 'stem' in pattern ? [pattern.stem] : pattern.flatMap(stemsOf);
}

function uniqueNames(stems: readonly string[], functionName: string): string[] {
  const isFree = (name: string): boolean =>
    name !== functionName && !isKeyword(name) && !INFIX.has(name) && !RESERVED.has(name);
  const totals = new Map<string, number>();
  for (const stem of stems) totals.set(stem, (totals.get(stem) ?? 0) + 1);
  const seen = new Map<string, number>();
  return stems.map((stem) => {
    const index = seen.get(stem) ?? 0;
    seen.set(stem, index + 1);
    const total = totals.get(stem) ?? 1;
    const series = SERIES.get(stem)?.split(' ') ?? [];
    const inSeries = total <= series.length && !series.some((each) => each !== stem && totals.has(each));
    const name = total === 1 ? stem : ((inSeries ? series[index] : undefined) ?? `${stem}${index + 1}`);
    return isFree(name) ? name : `${name}'`;
  });
}
