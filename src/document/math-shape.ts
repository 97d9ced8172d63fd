import type { BigOperator, Fence, MathNode } from './notation.ts';

// What every rendering of a formula must agree on.

/** The opening sign, then the closing one. */
export const FENCE_SIGNS: Record<Fence, string> = { norm: '||', floor: '⌊⌋', ceiling: '⌈⌉', set: '{}' };

export const BIG_OPERATOR_SIGNS: Record<BigOperator, string> = {
  sum: '∑',
  product: '∏',
  union: '⋃',
  intersection: '⋂',
};

/** Such a word is set upright. */
export const FUNCTION_NAME =
  /^(?:(?:arc)?(?:sin|cos|tan)h?|log|ln|lg|exp|max|min|gcd|lcm|lim|sup|inf|det|deg)$/;

/** Fences grow only around what is tall: around a mere subscript they would look swollen. */
export function isTall(node: MathNode): boolean {
  if (node.kind === 'scripts') return node.base !== undefined && isTall(node.base);
  if (node.kind === 'group' || node.kind === 'fenced') return node.content.some(isTall);
  return node.kind === 'fraction' || node.kind === 'big-operator';
}
