import type { Location } from '../../base/source-file.ts';
import { FUNCTION_NAME, isTall } from '../../document/math-shape.ts';
import type { BigOperator, Fence, MathNode } from '../../document/notation.ts';
import { mathText } from '../../document/plain-text.ts';
import type { Equation } from '../../document/text.ts';
import { mathSpelling } from './characters.ts';
import { type Context, DEEPEST_NESTING, nested, type RenderInlines } from './context.ts';
import { escapeText } from './escape.ts';
import { lines, macro } from './tex.ts';

/** TeX's styles, from the largest. */
const DISPLAY = 0;
const TEXT = 1;
const SCRIPT = 2;
const SCRIPT_SCRIPT = 3;

interface MathSetting {
  readonly context: Context;
  readonly render: RenderInlines;
  readonly style: number;
}

const FENCES: Record<Fence, readonly [string, string]> = {
  norm: ['\\lvert ', '\\rvert '],
  floor: ['\\lfloor ', '\\rfloor '],
  ceiling: ['\\lceil ', '\\rceil '],
  set: ['\\lbrace ', '\\rbrace '],
};

const BIG_OPERATORS: Record<BigOperator, string> = {
  sum: '\\sum ',
  product: '\\prod ',
  union: '\\bigcup ',
  intersection: '\\bigcap ',
};

/** A display is one box, so that it can shrink to the line; a page can break only between two. */
const EQUATIONS_IN_A_DISPLAY = 15;

/** In characters. A longer display would shrink past reading, so it is set as a paragraph, which wraps. */
const LONGEST_DISPLAY = 300;

const INFIX_WORDS = new Map([
  ['mod', '\\bmod '],
  ['div', '\\mathbin{\\mathrm{div}}'],
]);

export function renderFormula(nodes: readonly MathNode[], context: Context, render: RenderInlines): string {
  return `\\(${sequence(nodes, settingOf(TEXT, context, render))}\\)`;
}

export function renderDisplay(nodes: readonly MathNode[], context: Context, render: RenderInlines): string {
  if (mathText(nodes).length > LONGEST_DISPLAY) return renderFormula(nodes, context, render);
  return macro('mldDisplayMath', sequence(nodes, settingOf(DISPLAY, context, render)));
}

export function renderEquations(
  equations: readonly Equation[],
  context: Context,
  render: RenderInlines,
): string {
  const side = (nodes: readonly MathNode[]): string => sequence(nodes, settingOf(DISPLAY, context, render));
  const rows = equations.map(({ left, relation, right }) =>
    macro('mldEquation', side(left), side(relation), side(right)),
  );
  const displays: string[] = [];
  for (let start = 0; start < rows.length; start += EQUATIONS_IN_A_DISPLAY)
    displays.push(macro('mldEquations', lines(rows.slice(start, start + EQUATIONS_IN_A_DISPLAY))));
  return lines(displays);
}

function settingOf(style: number, context: Context, render: RenderInlines): MathSetting {
  return { style, render, context: { ...context, code: false, mayFootnote: false } };
}

function sequence(nodes: readonly MathNode[], outer: MathSetting): string {
  const setting = { ...outer, context: nested(outer.context) };
  if (setting.context.nesting > DEEPEST_NESTING) {
    return asText(escapeText(mathText(nodes), outer.context.path, outer.context), setting);
  }
  // Bars in pairs are fences, but one alone reads "such that".
  const [bar, otherBar] = nodes.filter((node) => node.kind === 'operator' && node.text === '|');
  const growing = setting.style === DISPLAY ? growingBrackets(nodes) : undefined;
  const render = (node: MathNode): string => {
    if (node === bar && !otherBar) return '\\mid ';
    const bracket = growing?.get(node);
    if (!bracket) return renderNode(node, setting);
    return bracket + (node.kind === 'scripts' ? scripts(node.sub, node.sup, setting) : '');
  };
  return nodes.map((node, index) => gapBetween(nodes[index - 1], node) + render(node)).join('');
}

/** The TeX for each bracket of a pair around something tall. A closing one may carry scripts. */
function growingBrackets(nodes: readonly MathNode[]): Map<MathNode, string> {
  const brackets = new Map<MathNode, string>();
  const open: { node: MathNode; sign: string; index: number }[] = [];
  let lastTall = -1;
  for (const [index, node] of nodes.entries()) {
    const core = node.kind === 'scripts' ? node.base : node;
    const sign = core?.kind === 'operator' ? core.text : '';
    if (isTall(node)) lastTall = index;
    if (core === node && /^[([]$/.test(sign)) open.push({ node, sign, index });
    const partner = /^[)\]]$/.test(sign) ? open.pop() : undefined;
    if (partner && lastTall > partner.index)
      brackets.set(partner.node, `\\left${partner.sign}`).set(node, `\\right${sign}`);
  }
  return brackets;
}

/** The source's spaces are gone, and `length v` must not read `lengthv`. */
function gapBetween(before: MathNode | undefined, after: MathNode): string {
  if (!before || !isOperand(before) || !isOperand(after)) return '';
  if (before.kind === 'text' && after.kind === 'text') return '\\ ';
  return isWord(before) || isWord(after) ? '\\,' : '';
}

function isOperand(node: MathNode): boolean {
  if (node.kind === 'identifier') return !INFIX_WORDS.has(node.text) && !FUNCTION_NAME.test(node.text);
  return node.kind === 'text' || node.kind === 'number';
}

function isWord(node: MathNode): boolean {
  return node.kind === 'text' || (node.kind === 'identifier' && node.text.length > 1);
}

function renderNode(node: MathNode, setting: MathSetting): string {
  switch (node.kind) {
    case 'identifier':
      return identifier(node.text, node.at, setting);
    case 'number':
    case 'operator':
      return signs(node.text, node.at, setting);
    case 'text':
      return asText(setting.render(node.content, setting.context), setting);
    case 'group':
      return `{${sequence(node.content, setting)}}`;
    case 'scripts':
      return base(node.base, setting) + scripts(node.sub, node.sup, setting);
    case 'modulus':
      return macro('pmod', sequence(node.content, setting));
    case 'fraction': {
      const smaller = { ...setting, style: Math.min(setting.style + 1, SCRIPT_SCRIPT) };
      return macro('frac', sequence(node.numerator, smaller), sequence(node.denominator, smaller));
    }
    case 'fenced': {
      const [open, close] = FENCES[node.fence];
      const content = sequence(node.content, setting);
      // A growing fence forbids a line break within it.
      return node.content.some(isTall) ? `\\left${open}${content}\\right${close}` : open + content + close;
    }
    case 'big-operator':
      return (
        BIG_OPERATORS[node.operator] +
        scripts(node.lower, node.upper, setting) +
        sequence(node.operand, setting)
      );
  }
}

function identifier(text: string, at: Location, setting: MathSetting): string {
  const infix = INFIX_WORDS.get(text);
  if (infix) return infix;
  if (FUNCTION_NAME.test(text)) return macro('operatorname', text);
  return /^[A-Za-z]{2,}$/.test(text) ? macro('mathit', text) : signs(text, at, setting);
}

function signs(text: string, at: Location, setting: MathSetting): string {
  const spell = (sign: string): string => {
    const spelling = mathSpelling(sign);
    if (spelling !== undefined) return spelling;
    const escaped = escapeText(sign, at, setting.context);
    return asText(/\p{L}/u.test(sign) ? macro('textit', escaped) : escaped, setting);
  };
  return Array.from(text.normalize('NFC'), spell).join('');
}

function asText(tex: string, { style }: MathSetting): string {
  return macro('mldMathText', Math.max(style, TEXT) - TEXT, tex);
}

function base(node: MathNode | undefined, setting: MathSetting): string {
  if (node?.kind === 'identifier' && FUNCTION_NAME.test(node.text)) return renderNode(node, setting);
  return `{${node ? sequence([node], setting) : ''}}`;
}

function scripts(
  sub: readonly MathNode[] | undefined,
  sup: readonly MathNode[] | undefined,
  outer: MathSetting,
): string {
  const setting = { ...outer, style: outer.style < SCRIPT ? SCRIPT : SCRIPT_SCRIPT };
  const script = (sign: string, nodes: readonly MathNode[] = []): string =>
    nodes.length > 0 ? `${sign}{${sequence(nodes, setting)}}` : '';
  return script('_', sub) + script('^', sup);
}
