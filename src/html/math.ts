import type { BigOperator, Fence, MathNode } from '../document/notation.ts';
import type { Equation, Inline } from '../document/text.ts';
import { escapeHtml } from './escape.ts';

type RenderText = (inlines: readonly Inline[]) => string;

const FENCES: Record<Fence, string> = { norm: '||', floor: '⌊⌋', ceiling: '⌈⌉', set: '{}' };
const BIG_OPERATORS: Record<BigOperator, string> = { sum: '∑', product: '∏', union: '⋃', intersection: '⋂' };
const TYPESET_SIGNS = new Map([
  ['-', '−'],
  ['*', '∗'],
]);
const CLOSING = /^[)\]}|!'…]$/;

export function renderMath(
  nodes: readonly MathNode[],
  display: 'inline' | 'block',
  text: RenderText,
): string {
  return `<math${display === 'block' ? ' display="block"' : ''}>${sequence(nodes, text)}</math>`;
}

export function renderEquations(equations: readonly Equation[], text: RenderText): string {
  const cell = (nodes: readonly MathNode[]): string => `<mtd>${sequence(nodes, text)}</mtd>`;
  const rows = equations.map(
    ({ left, relation, right }) => `<mtr>${cell(left)}${cell(relation)}${cell(right)}</mtr>`,
  );
  return `<math display="block"><mtable class="equations" displaystyle="true">${rows.join('')}</mtable></math>`;
}

function sequence(nodes: readonly MathNode[], text: RenderText): string {
  return nodes.map((node, index) => renderNode(node, text, nodes[index - 1])).join('');
}

function renderNode(node: MathNode, text: RenderText, previous?: MathNode): string {
  const row = (nodes: readonly MathNode[]): string => `<mrow>${sequence(nodes, text)}</mrow>`;
  switch (node.kind) {
    case 'identifier':
      // MathML sets only single letters in italics.
      return `<mi${node.text.length > 1 ? ' class="word"' : ''}>${escapeHtml(node.text)}</mi>`;
    case 'number':
      return `<mn>${escapeHtml(node.text)}</mn>`;
    case 'operator':
      return renderOperator(node.text, previous);
    case 'text':
      return `<mtext>${text(node.content).replace(/^ | $/g, '&nbsp;')}</mtext>`;
    case 'group':
      return row(node.content);
    case 'scripts':
      return attach(
        node.base ? renderNode(node.base, text) : row([]),
        ['sub', node.sub],
        ['sup', node.sup],
        row,
      );
    case 'modulus':
      return `<mspace width="0.5em"></mspace><mrow><mo>(</mo><mo lspace="0" rspace="0.3em">mod</mo>${row(node.content)}<mo>)</mo></mrow>`;
    case 'fraction':
      return `<mfrac>${row(node.numerator)}${row(node.denominator)}</mfrac>`;
    case 'fenced': {
      const [open, close] = FENCES[node.fence];
      return `<mrow><mo>${open}</mo>${row(node.content)}<mo>${close}</mo></mrow>`;
    }
    case 'big-operator': {
      const sign = `<mo>${BIG_OPERATORS[node.operator]}</mo>`;
      return `<mrow>${attach(sign, ['under', node.lower], ['over', node.upper], row)}${row(node.operand)}</mrow>`;
    }
  }
}

/** A browser spaces a sign by its position in the row alone, so `(-1)` and `|x|` need telling. */
function renderOperator(sign: string, previous: MathNode | undefined): string {
  const shown = escapeHtml(TYPESET_SIGNS.get(sign) ?? sign);
  if (sign === "'") return '<msup><mrow></mrow><mo lspace="0" rspace="0">′</mo></msup>';
  if (/^[()[\]{}|/.]$/.test(sign)) return `<mo stretchy="false" lspace="0" rspace="0">${shown}</mo>`;
  const isPrefix = /^[-+±∓~]$/.test(sign) && previous?.kind === 'operator' && !CLOSING.test(previous.text);
  return isPrefix ? `<mo form="prefix">${shown}</mo>` : `<mo>${shown}</mo>`;
}

type Script = readonly [position: string, nodes: readonly MathNode[] | undefined];

/** The element's name follows from the scripts that there are: `msub`, `msup`, `msubsup`, `munder`… */
function attach(
  base: string,
  lower: Script,
  upper: Script,
  row: (nodes: readonly MathNode[]) => string,
): string {
  const scripts = [lower, upper].filter(([, nodes = []]) => nodes.length > 0);
  if (scripts.length === 0) return base;
  const name = `m${scripts.map(([position]) => position).join('')}`;
  return `<${name}>${base}${scripts.map(([, nodes = []]) => row(nodes)).join('')}</${name}>`;
}
