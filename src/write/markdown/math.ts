import { collapseSpace } from '../../base/text.ts';
import { BIG_OPERATOR_SIGNS, FENCE_SIGNS, FUNCTION_NAME } from '../../document/math-shape.ts';
import type { MathNode } from '../../document/notation.ts';
import { plainText } from '../../document/plain-text.ts';
import { codeSpan } from './escape.ts';

/** GitHub reads Markdown between plain dollars, so a formula that could be taken for some is put in backquotes too. */
export function inlineFormula(tex: string): string {
  const line = collapseSpace(tex).trim();
  if (line === '') return '';
  return /[*`<&[$~]|\\(?![A-Za-z])|(?<![A-Za-z0-9])_/.test(line) ? `$${codeSpan(line)}$` : `$${line}$`;
}

/** In the TeX that MathJax reads, which takes any Unicode sign as it is. */
export function mathTex(nodes: readonly MathNode[]): string {
  return nodes.map(nodeTex).join(' ');
}

function nodeTex(node: MathNode): string {
  const group = (nodes: readonly MathNode[]): string => `{${mathTex(nodes)}}`;
  const scripts = (lower: readonly MathNode[] = [], upper: readonly MathNode[] = []): string =>
    (lower.length > 0 ? `_${group(lower)}` : '') + (upper.length > 0 ? `^${group(upper)}` : '');
  switch (node.kind) {
    case 'identifier':
      if (node.text.length === 1) return signs(node.text);
      return `\\${FUNCTION_NAME.test(node.text) ? 'operatorname' : 'mathit'}{${signs(node.text)}}`;
    case 'number':
    case 'operator':
      return signs(node.text);
    case 'text':
      return plainText(node.content).replace(
        /[^\\^~{}#$%&_]+|./g,
        (run) => SIGNS.get(run) ?? `\\text{${run}}`,
      );
    case 'group':
      return group(node.content);
    case 'scripts': {
      const base = node.base ? nodeTex(node.base) : '';
      return (/^\w$/.test(base) ? base : `{${base}}`) + scripts(node.sub, node.sup);
    }
    case 'modulus':
      return `\\pmod${group(node.content)}`;
    case 'fraction':
      return `\\frac${group(node.numerator)}${group(node.denominator)}`;
    case 'fenced': {
      const [left = '', right = ''] = FENCE_SIGNS[node.fence];
      return `\\left${signs(left)} ${mathTex(node.content)} \\right${signs(right)}`;
    }
    case 'big-operator':
      return `${BIG_OPERATOR_SIGNS[node.operator]}${scripts(node.lower, node.upper)} ${mathTex(node.operand)}`;
  }
}

const SIGNS = new Map([
  ['\\', '\\backslash '],
  ['^', '\\hat{}'],
  ['~', '\\sim '],
  ...Array.from('{}#$%&_', (sign): [string, string] => [sign, `\\${sign}`]),
]);

function signs(text: string): string {
  return Array.from(text, (character) => SIGNS.get(character) ?? character).join('');
}
