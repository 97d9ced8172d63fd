import { editDistance } from '../source/suggest.ts';

/** How far a name is from what was typed. The steps leave room for a qualifier's cost between them. */
export const NAME_COST = { exact: 0, otherCase: 10, prefix: 20, inside: 40, slip: 60 } as const;

/** `Set.size`, `size`, `Int.+`, or `Set.` for all the members. */
export interface NameQuery {
  readonly qualifier: string;
  readonly name: string;
}

const NAME = /^(?:([A-Za-z][\w'{}.]*)[. ])?([\w'{}]*|[-!%&$#+/:<=>?@\\~`^|*]+)$/;

/** A space may stand for the dot, and `op` or the keyword of a spec may come first. */
export function parseNameQuery(text: string): NameQuery | undefined {
  const bare = text.replace(
    /^(?:op|val|type|datatype|exception|structure|signature|functor) |^op\b(?=\W)/,
    '',
  );
  const [, qualifier = '', name] = NAME.exec(bare) ?? [];
  return name === undefined || qualifier + name === '' ? undefined : { qualifier, name };
}

/** Nothing, if `name` is not what `typed` could mean. */
export function nameCost(typed: string, name: string): number | undefined {
  if (name === typed || (name.includes('{') && name === inFamily(typed))) return NAME_COST.exact;
  const [wanted, lower] = [typed.toLowerCase(), name.toLowerCase()];
  if (lower === wanted) return NAME_COST.otherCase;
  if (lower.startsWith(wanted)) return NAME_COST.prefix;
  // One letter is inside too many names; one symbol is not.
  if (lower.includes(wanted) && !/^\w$/.test(wanted)) return NAME_COST.inside;
  const slips = wanted.length < 4 ? 0 : wanted.length < 8 ? 1 : 2;
  const isClose = slips > 0 && Math.abs(lower.length - wanted.length) <= slips;
  return isClose && editDistance(wanted, lower) <= slips ? NAME_COST.slip : undefined;
}

export interface QualifierMatch {
  readonly qualifier: string;
  readonly cost: number;
}

/** The qualifier of a scope that fits best. The user may leave out the outer structures. */
export function matchQualifier(typed: string, qualifiers: readonly string[]): QualifierMatch | undefined {
  const steps = typed.split('.').length;
  let best: QualifierMatch | undefined;
  for (const qualifier of qualifiers) {
    const tail = qualifier.split('.').slice(-steps).join('.');
    const distance = nameCost(typed, tail);
    if (distance === undefined) continue;
    // Any member of the structure that was named comes before the namesakes of other structures.
    const cost =
      (distance > NAME_COST.otherCase ? distance + 5 : distance / 5) + (tail === qualifier ? 0 : 3);
    if (!best || cost < best.cost) best = { qualifier, cost };
  }
  return best;
}

/** `Int32` is one of the family `Int{N}`. */
function inFamily(name: string): string {
  return name.replace(/\d+/, '{N}');
}
