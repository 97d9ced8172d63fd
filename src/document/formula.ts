import { matchAt } from '../base/patterns.ts';
import type { Location } from '../base/source-file.ts';
import type { MathNode } from './notation.ts';
import type { Formula, Style } from './text.ts';

const TOKEN = /\\[A-Za-z]+|\\.|\d+(?:\.\d+)?|\S/gs;
const PLAIN_SIGN = /^[-+*/=<>()[\]|,.:;!?']$/;
const SPACE = /^(?:~|\\[\s,:;!]|\\q?quad)$/;
const FONT = /\\(math(?:tt|bf|it|rm)|text|operatorname)\s*\{([A-Za-z\d ':.,-]*)\}/y;
const DEEPEST = 16;

/** The commands whose sign ML-Doc has an entity or a spelling for. */
const SIGNS = new Map(
  Object.entries({
    ...{ le: '≤', leq: '≤', ge: '≥', geq: '≥', ne: '≠', neq: '≠', in: '∈', notin: '∉', cup: '∪', cap: '∩' },
    ...{ exists: '∃', forall: '∀', oplus: '⊕', ominus: '⊖', otimes: '⊗', pm: '±', mp: '∓', neg: '¬' },
    ...{ pi: 'π', infty: '∞', times: '×', div: '÷', cdot: '·', mid: '|', '{': '{', '}': '}' },
    ...{ to: '→', rightarrow: '→', Rightarrow: '⇒', ldots: '…', dots: '…' },
  }).map(([name, sign]) => [`\\${name}`, sign]),
);
const STYLES: Partial<Record<string, Style>> = { mathtt: 'typewriter', mathbf: 'bold', mathit: 'italic' };

/** A formula as ML-Doc's own mathematics, if it has only letters, common signs, scripts, fractions and fonts. */
export function mathOf({ tex, at }: Formula): MathNode[] | undefined {
  const reader = new FormulaReader(tex, at);
  const nodes = reader.upTo(undefined, 0);
  return reader.isSimple ? nodes : undefined;
}

class FormulaReader {
  isSimple = true;
  private offset = 0;

  constructor(
    private readonly tex: string,
    private readonly at: Location,
  ) {}

  upTo(end: string | undefined, depth: number): MathNode[] {
    const nodes: MathNode[] = [];
    for (let token = this.next(); token !== end && this.isSimple; token = this.next()) {
      if (token === '^' || token === '_') {
        const base = nodes.pop();
        const scripts = base?.kind === 'scripts' ? base : ({ kind: 'scripts', base } as const);
        nodes.push({ ...scripts, [token === '^' ? 'sup' : 'sub']: this.argument(depth) });
      } else if (!SPACE.test(token ?? '')) {
        nodes.push(this.atom(token, depth));
      }
    }
    return nodes;
  }

  private argument(depth: number): readonly MathNode[] {
    let token = this.next();
    // To TeX, `x^23` raises only the 2.
    if (token && /^\d./.test(token)) {
      this.offset -= token.length - 1;
      token = token.charAt(0);
    }
    const node = this.atom(token, depth);
    return node.kind === 'group' ? node.content : [node];
  }

  private atom(token = '', depth: number): MathNode {
    const { at } = this;
    if (depth < DEEPEST && token === '{') return { kind: 'group', content: this.upTo('}', depth + 1) };
    if (depth < DEEPEST && token === '\\frac')
      return { kind: 'fraction', numerator: this.argument(depth + 1), denominator: this.argument(depth + 1) };
    if (/^[A-Za-z]$/.test(token)) return { kind: 'identifier', text: token, at };
    if (/^\d/.test(token)) return { kind: 'number', text: token, at };
    const [, font, text] = matchAt(FONT, this.tex, this.offset - token.length) ?? [];
    if (font && text) {
      this.offset = FONT.lastIndex;
      const [style, word] = [STYLES[font], { kind: 'text', text, at } as const];
      return { kind: 'text', content: [style ? { kind: 'style', style, content: [word] } : word] };
    }
    this.isSimple &&= SIGNS.has(token) || PLAIN_SIGN.test(token);
    return { kind: 'operator', text: SIGNS.get(token) ?? token, at };
  }

  private next(): string | undefined {
    const [token] = matchAt(TOKEN, this.tex, this.offset) ?? [];
    this.offset = token ? TOKEN.lastIndex : this.tex.length;
    return token;
  }
}
