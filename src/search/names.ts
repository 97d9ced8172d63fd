import { editDistance } from '../base/suggest.ts';
import type { EntryKind } from './format.ts';

/** How far a name is from what was typed. The steps leave room for a qualifier's cost between them. */
export const NAME_COST = {
  exact: 0,
  /** In another case, or with other marks between its words. */
  respelled: 10,
  prefix: 20,
  inside: 40,
  /** `memb`, for `member`. */
  abbreviated: 50,
  slip: 60,
} as const;

const SHORTEST_ABBREVIATION = 4;

/** `Set.size`, `size`, `Int.+`, or `Set.` for all the members. */
export interface NameQuery {
  /** What the keyword before the name asks for. */
  readonly kind?: EntryKind;
  readonly qualifier: string;
  readonly name: string;
}

const NAME = /^(?:([A-Za-z][\w'{}.]*)[. ])?([\w'{}]*|[-!%&$#+/:<=>?@\\~`^|*]+)$/;
const KEYWORDS = new Map<string, EntryKind>([
  ['val', 'value'],
  ['fun', 'value'],
  ['type', 'type'],
  ['eqtype', 'type'],
  ['datatype', 'type'],
  ['exception', 'exception'],
  ['structure', 'structure'],
  ['signature', 'signature'],
  ['functor', 'functor'],
]);

/** Each way to read `text`. A space may stand for a dot, as in `Set size`, or part the words of `from string`. */
export function parseNameQueries(text: string): NameQuery[] {
  const [, keyword = '', rest = ''] = /^(\w+) (.+)$/.exec(text) ?? [];
  const kind = KEYWORDS.get(keyword);
  const bare = (kind ? rest : text).replace(/^op(?: |(?=\W))/, '');
  const [, qualifier = '', name = ''] = NAME.exec(bare) ?? [];
  const queries: NameQuery[] = qualifier + name === '' ? [] : [{ kind, qualifier, name }];
  return /^\w+(?: \w+)+$/.test(text) ? [...queries, { qualifier: '', name: text }] : queries;
}

/** Gives a measure of names, which gives nothing for one that `typed` could not mean. */
export function nameCost(typed: string): (name: string) => number | undefined {
  const wanted = folded(typed);
  const family = inFamily(typed);
  const slips = wanted.length < 4 ? 0 : wanted.length < 8 ? 1 : 2;
  // One letter is inside too many names; one symbol is not.
  const mayBeInside = !/^\w$/.test(wanted);
  const isWord = !typed.includes(' ');
  return (name) => {
    if (name === typed || name === family) return NAME_COST.exact;
    const offered = folded(name);
    if (offered === wanted) return NAME_COST.respelled;
    if (offered.startsWith(wanted)) return NAME_COST.prefix;
    if (mayBeInside && offered.includes(wanted)) return NAME_COST.inside;
    if (isWord && offered.length >= SHORTEST_ABBREVIATION && wanted.startsWith(offered))
      return NAME_COST.abbreviated;
    const isClose = slips > 0 && Math.abs(offered.length - wanted.length) <= slips;
    return isClose && editDistance(wanted, offered) <= slips ? NAME_COST.slip : undefined;
  };
}

/** The same for `fromString`, `from_string` and `from string`. */
function folded(name: string): string {
  return name.toLowerCase().replace(/\B_| /g, '');
}

export interface QualifierMatch {
  readonly qualifier: string;
  readonly cost: number;
}

/** The qualifier of a scope that fits best. The user may leave out the outer structures. */
export function matchQualifier(typed: string, qualifiers: readonly string[]): QualifierMatch | undefined {
  const steps = typed.split('.').length;
  const costOf = nameCost(typed);
  let best: QualifierMatch | undefined;
  for (const qualifier of qualifiers) {
    const tail = qualifier.split('.').slice(-steps).join('.');
    const distance = costOf(tail);
    if (distance === undefined) continue;
    // Any member of the structure that was named comes before the namesakes of other structures.
    const cost =
      (distance > NAME_COST.respelled ? distance + 5 : distance / 5) + (tail === qualifier ? 0 : 3);
    if (!best || cost < best.cost) best = { qualifier, cost };
  }
  return best;
}

/** `Int32` is one of the family `Int{N}`. */
function inFamily(name: string): string {
  return name.replace(/\d+/, '{N}');
}
