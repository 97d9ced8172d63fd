import type { Location } from '../../base/source-file.ts';
import type { BigOperator, Fence, MathNode } from '../../document/notation.ts';
import { symbolText } from '../../document/symbols.ts';
import type { Inline } from '../../document/text.ts';
import type { Element, Node } from '../../syntax/sgml/tree.ts';
import { Children, splitAt } from './elements.ts';

type BuildText = (nodes: readonly Node[]) => Inline[];

const FENCES = new Map<string, Fence>([
  ['NORM', 'norm'],
  ['FLOOR', 'floor'],
  ['CEILING', 'ceiling'],
  ['SET', 'set'],
]);

const BIG_OPERATORS = new Map<string, BigOperator>([
  ['SUM', 'sum'],
  ['PROD', 'product'],
  ['UNION', 'union'],
  ['INTERSECT', 'intersection'],
]);

const ATOM = /([\p{L}∞]+)|(\d+(?:\.\d+)?)|<=|>=|<>|->|=>|\.\.\.|\S/gu;
const SIGNS = new Map([
  ['<=', '≤'],
  ['>=', '≥'],
  ['<>', '≠'],
  ['->', '→'],
  ['=>', '⇒'],
  ['...', '…'],
]);

export function buildMath(nodes: readonly Node[], buildText: BuildText): MathNode[] {
  const math: MathNode[] = [];
  for (const node of nodes) {
    if (node.kind === 'text') addAtoms(math, node.text, node.at);
    else if (node.kind === 'sdata') addAtoms(math, symbolText(node.text, 'math'), node.at);
    else if (node.name === 'SUB') attach(math, 'sub', buildMath(node.children, buildText));
    else if (node.name === 'SUP') attach(math, 'sup', buildMath(node.children, buildText));
    else math.push(buildElement(node, buildText));
  }
  return math;
}

function addAtoms(math: MathNode[], text: string, at: Location): void {
  for (const [atom, letters, digits] of text.matchAll(ATOM)) {
    const kind = letters ? 'identifier' : digits ? 'number' : 'operator';
    math.push({ kind, text: SIGNS.get(atom) ?? atom, at });
  }
}

function attach(math: MathNode[], side: 'sub' | 'sup', script: MathNode[]): void {
  const last = math.at(-1);
  const scripted = last?.kind === 'scripts';
  // A second script on one side stands beside the first: stacking them would nest without bound.
  if (scripted && last[side]) math.push({ kind: 'scripts', [side]: script });
  else
    math.splice(
      -1,
      1,
      scripted ? { ...last, [side]: script } : { kind: 'scripts', base: last, [side]: script },
    );
}

function buildElement(element: Element, buildText: BuildText): MathNode {
  const build = (nodes: readonly Node[] = []): MathNode[] => buildMath(nodes, buildText);
  const fence = FENCES.get(element.name);
  if (fence) return { kind: 'fenced', fence, content: build(element.children) };
  const operator = BIG_OPERATORS.get(element.name);
  if (operator) {
    const children = new Children(element);
    const lower = build(children.take('LL')?.children);
    const upper = build(children.take('UL')?.children);
    return {
      kind: 'big-operator',
      operator,
      lower,
      upper,
      operand: build(children.rest().flatMap(unwrapOperand)),
    };
  }
  switch (element.name) {
    case 'MGROUP':
    case 'MATH':
      return { kind: 'group', content: build(element.children) };
    case 'MOD':
      return { kind: 'modulus', content: build(element.children) };
    case 'FRAC': {
      const { before, after } = splitAt(element, 'OVER');
      return { kind: 'fraction', numerator: build(before), denominator: build(after) };
    }
    case 'MTEXT':
      return { kind: 'text', content: buildText(element.children) };
    default:
      return { kind: 'text', content: buildText([element]) };
  }
}

function unwrapOperand(node: Node): readonly Node[] {
  return node.kind === 'element' && node.name === 'OPD' ? node.children : [node];
}
