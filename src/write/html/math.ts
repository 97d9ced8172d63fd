import { BIG_OPERATOR_SIGNS, FENCE_SIGNS, FUNCTION_NAME, isTall } from '../../document/math-shape.ts';
import { isReference } from '../../document/names.ts';
import type { MathNode } from '../../document/notation.ts';
import type { Equation, Inline } from '../../document/text.ts';
import { someInline } from '../../document/walk.ts';
import { escapeHtml } from './escape.ts';

type RenderText = (inlines: readonly Inline[]) => string;

interface MathContext {
  readonly text: RenderText;
  /** Scripts and limits have no space around their signs. */
  readonly isScript?: boolean;
}

type Script = readonly [position: string, nodes: readonly MathNode[] | undefined];

const TYPESET_SIGNS = new Map([
  ['-', '−'],
  ['*', '∗'],
]);
const UNSPACED = /^[()[\]{}/.#$%]$/;
const CLOSING = /^[)\]}|!'…]$/;
const TIGHT = ' lspace="0" rspace="0"';
const NO_OPERAND = '<mrow></mrow>';

/**
 * Screen readers take a formula as one picture, and could not reach a link inside it. So a formula stops for text
 * that has one. `text` renders without links, and `linkedText` with them.
 */
export function renderFormula(nodes: readonly MathNode[], text: RenderText, linkedText: RenderText): string {
  let html = '';
  let start = 0;
  // An empty operand keeps the spacing of a sign that is now at the edge.
  const part = (end: number): string => {
    if (start === end) return '';
    const before = start > 0 ? NO_OPERAND : '';
    const after = end < nodes.length ? NO_OPERAND : '';
    return `<math>${before}${sequence(nodes.slice(start, end), { text })}${after}</math>`;
  };
  for (const [index, node] of nodes.entries()) {
    if (node.kind !== 'text' || !hasLink(node.content)) continue;
    html += part(index) + linkedText(node.content);
    start = index + 1;
  }
  return html + part(nodes.length);
}

function hasLink(inlines: readonly Inline[]): boolean {
  return someInline(inlines, (inline) => inline.kind === 'url' || isReference(inline));
}

export function renderDisplay(nodes: readonly MathNode[], text: RenderText): string {
  return `<math display="block">${sequence(nodes, { text })}</math>`;
}

export function renderEquations(equations: readonly Equation[], text: RenderText): string {
  const cell = (nodes: readonly MathNode[]): string => `<mtd>${sequence(nodes, { text })}</mtd>`;
  const rows = equations.map(
    ({ left, relation, right }) => `<mtr>${cell(left)}${cell(relation)}${cell(right)}</mtr>`,
  );
  return `<math display="block"><mtable class="equations" displaystyle="true">${rows.join('')}</mtable></math>`;
}

/** A browser spaces a sign by its position in the row alone, so `(-1)` and `|x|` need telling. */
function sequence(nodes: readonly MathNode[], context: MathContext): string {
  const barsPair = nodes.filter((node) => signOf(node) === '|').length % 2 === 0;
  const render = (node: MathNode, index: number): string => {
    const [sign, before] = [signOf(node) ?? '', signOf(nodes[index - 1])];
    const isPrefix = /^[-+±∓~]$/.test(sign) && before !== undefined && !CLOSING.test(before);
    return isPrefix || (sign === '|' && barsPair) ? renderSign(sign, true) : renderNode(node, context);
  };
  return nodes.map(render).join('');
}

function signOf(node: MathNode | undefined): string | undefined {
  return node?.kind === 'operator' ? node.text : undefined;
}

function row(nodes: readonly MathNode[], context: MathContext): string {
  return `<mrow>${sequence(nodes, context)}</mrow>`;
}

function renderNode(node: MathNode, context: MathContext): string {
  switch (node.kind) {
    case 'identifier':
      return renderIdentifier(node.text);
    case 'number':
      return `<mn>${escapeHtml(node.text)}</mn>`;
    case 'operator':
      return renderSign(node.text, context.isScript || UNSPACED.test(node.text));
    case 'text':
      return `<mtext>${context.text(node.content).replace(/^ | $/g, '&nbsp;')}</mtext>`;
    case 'group':
      return row(node.content, context);
    case 'scripts': {
      const base = node.base ? renderNode(node.base, context) : row([], context);
      return attach(base, ['sub', node.sub], ['sup', node.sup], context);
    }
    case 'modulus': {
      const content = `<mo lspace="0" rspace="0.3em">mod</mo>${row(node.content, context)}`;
      return `<mspace width="0.5em"></mspace>${fence('()', content, node.content)}`;
    }
    case 'fraction':
      return `<mfrac>${row(node.numerator, context)}${row(node.denominator, context)}</mfrac>`;
    case 'fenced':
      return fence(FENCE_SIGNS[node.fence], row(node.content, context), node.content);
    case 'big-operator': {
      const sign = `<mo>${BIG_OPERATOR_SIGNS[node.operator]}</mo>`;
      return `<mrow>${attach(sign, ['under', node.lower], ['over', node.upper], context)}${row(node.operand, context)}</mrow>`;
    }
  }
}

/** MathML sets only single letters in italics, and puts no space between words. */
function renderIdentifier(name: string): string {
  if (name.length === 1) return `<mi>${escapeHtml(name)}</mi>`;
  const isUpright = FUNCTION_NAME.test(name) || name === 'mod' || name === 'div';
  return `<mi class="${isUpright ? 'function' : 'word'}">${escapeHtml(name)}</mi>`;
}

function renderSign(sign: string, isTight: boolean): string {
  if (sign === "'") return `<msup><mrow></mrow><mo${TIGHT}>′</mo></msup>`;
  const attributes = (/^[()[\]{}|]$/.test(sign) ? ' stretchy="false"' : '') + (isTight ? TIGHT : '');
  return `<mo${attributes}>${escapeHtml(TYPESET_SIGNS.get(sign) ?? sign)}</mo>`;
}

function fence(signs: string, html: string, content: readonly MathNode[]): string {
  const attributes = content.some(isTall) ? '' : ' stretchy="false"';
  return `<mrow><mo${attributes}>${signs.charAt(0)}</mo>${html}<mo${attributes}>${signs.charAt(1)}</mo></mrow>`;
}

/** The element's name follows from the scripts that there are: `msub`, `msup`, `msubsup`, `munder`… */
function attach(base: string, lower: Script, upper: Script, { text }: MathContext): string {
  const scripts = [lower, upper].filter(([, nodes = []]) => nodes.length > 0);
  if (scripts.length === 0) return base;
  const name = `m${scripts.map(([position]) => position).join('')}`;
  const rows = scripts.map(([, nodes = []]) => row(nodes, { text, isScript: true }));
  return `<${name}>${base}${rows.join('')}</${name}>`;
}
