import { collapseSpace, wordSet } from '../../base/text.ts';
import type { Formula } from '../../document/text.ts';
import { mathmlOf } from '../../syntax/tex/mathml.ts';
import { mathSpelling } from './characters.ts';
import { asCode, type Context, DEEPEST_NESTING } from './context.ts';
import { escapeText } from './escape.ts';
import { inCodeFont } from './names.ts';
import { macro } from './tex.ts';

// A formula is the only TeX of a user's that we pass on. Nothing listed here can read, write or define anything.

const SYMBOLS = wordSet(`
  alpha beta gamma delta epsilon varepsilon zeta eta theta vartheta iota kappa lambda mu nu xi pi varpi rho
  varrho sigma varsigma tau upsilon phi varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi
  Psi Omega aleph ell hbar imath jmath infty nabla partial prime wp Re Im emptyset varnothing forall exists
  nexists neg lnot top bot angle triangle square Box Diamond backslash dagger sharp flat ldots cdots vdots
  ddots dots pm mp times div cdot ast star circ bullet oplus ominus otimes odot cap cup uplus sqcap sqcup vee
  wedge lor land setminus diamond bmod le leq ge geq leqslant geqslant ne neq ll gg equiv sim simeq approx
  cong propto prec preceq succ succeq subset subseteq subsetneq supset supseteq sqsubseteq sqsupseteq in notin
  ni mid nmid parallel perp vdash dashv models triangleq doteq colon to gets mapsto longmapsto iff implies
  leadsto leftarrow rightarrow leftrightarrow Leftarrow Rightarrow Leftrightarrow longleftarrow longrightarrow
  Longleftarrow Longrightarrow Longleftrightarrow uparrow downarrow Uparrow Downarrow hookrightarrow
  rightharpoonup sum prod coprod int iint oint bigcup bigcap bigvee bigwedge bigoplus bigotimes bigsqcup
  arccos arcsin arctan arg cos cosh cot csc deg det dim exp gcd inf ker lg lim liminf limsup ln log max min Pr
  sec sin sinh sup tan tanh langle rangle lceil rceil lfloor rfloor lbrace rbrace vert Vert lvert rvert lVert
  rVert quad qquad , ; : ! { } | # $ % & _`);

/** They act on what is beside them. */
const STRUCTURES = wordSet(`
  pmod mod not limits nolimits operatorname frac dfrac tfrac binom sqrt  overset underset stackrel
  hat widehat tilde widetilde bar vec dot ddot overline underline overbrace underbrace overrightarrow
  xrightarrow left right big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr boldsymbol mathbin mathrel mathop
  displaystyle textstyle scriptstyle`);

const FONTS = wordSet('mathbb mathbf mathcal mathfrak mathit mathrm mathsf mathtt');

const TEXT_COMMANDS = wordSet('text textrm textit textbf textsf texttt mbox');

/** Names that MathJax has and LaTeX lacks. */
const SYNONYMS = new Map(Object.entries({ '\\lt': '<', '\\gt': '>', '\\ ': '\\ ' }));

/** The most columns that each may have. */
const ENVIRONMENTS = new Map([
  ...Array.from(
    wordSet('matrix pmatrix bmatrix Bmatrix vmatrix Vmatrix aligned'),
    (name) => [name, 10] as const,
  ),
  ...Object.entries({ cases: 2, gathered: 1, array: 0 }),
]);

/** Our displays are boxes, so an environment that is a whole display gives way to its inner form. */
const INNER_FORMS = new Map(
  Object.entries({ align: 'aligned', split: 'aligned', gather: 'gathered', equation: 'gathered' }),
);

/** In characters. TeX can measure no box that is much wider. */
const LONGEST_FORMULA = 1500;
const TOKEN = /\\(begin|end) ?\{([A-Za-z]+)\*?\}(?:(?<=\{array\})\{([lcr| ]+)\})?|\\([A-Za-z]+|.)|\^\^|./gsu;

/** An open brace, `\left` or environment. */
interface OpenGroup {
  readonly closer: string;
  readonly columns: number;
  column: number;
}

export function renderTexFormula({ tex, displayed, at }: Formula, context: Context): string {
  const isReadable = mathmlOf(tex, displayed) !== undefined;
  const plain = isReadable && tex.length <= LONGEST_FORMULA ? plainMathematics(tex, context) : undefined;
  if (plain !== undefined)
    return displayed && context.mayFootnote ? macro('mldDisplayMath', plain) : `\\(${plain}\\)`;
  const message =
    'this formula is not plain mathematics, so print shows its source; use only common LaTeX symbols and structures';
  // Its reader has reported one that cannot be read.
  if (isReadable) context.diagnostics.warning('unprintable-formula', at, message);
  return inCodeFont(escapeText(tex, at, asCode(context)), context);
}

function plainMathematics(source: string, context: Context): string | undefined {
  const tex = withoutDollars(collapseSpace(source).trim());
  const open: OpenGroup[] = [];
  const tokens = new RegExp(TOKEN);
  let plain = '';
  let takesArgument = false;
  for (let token = tokens.exec(tex); token; token = tokens.exec(tex)) {
    let piece: string | undefined;
    if (TEXT_COMMANDS.has(token[4] ?? '')) {
      const [argument = '', text] =
        /^ ?\{((?:[^\\{}$]|\\[ _#$%&{}])*)\}/.exec(tex.slice(tokens.lastIndex)) ?? [];
      tokens.lastIndex += argument.length;
      piece =
        text === undefined
          ? text
          : `{${token[0]}{${escapeText(text.replace(/\\(.)/g, '$1'), context.path, context)}}}`;
    } else {
      piece = spell(token, open);
      if (piece && takesArgument) piece = token[1] ? undefined : asArgument(piece, token[4]);
    }
    if (piece === undefined || open.length > DEEPEST_NESTING) return undefined;
    plain += piece;
    if (piece !== ' ') takesArgument = ['^', '_', '\\sqrt'].includes(piece);
  }
  return open.length === 0 ? plain : undefined;
}

/** `\text{for $i$}` becomes `{\text{for }{i}}`, so that text holds only words. */
function withoutDollars(tex: string): string {
  return tex.replace(
    /\\([a-z]+) ?\{((?:[^{}]|\{[^{}]*\})*)\}/g,
    (whole, command: string, argument: string) => {
      if (!TEXT_COMMANDS.has(command)) return macro(command, withoutDollars(argument));
      const parts = argument.split(/(?<!\\)\$/);
      if (parts.length === 1 || parts.length % 2 === 0) return whole;
      return `{${parts.map((part, index) => (index % 2 === 0 ? macro(command, part) : `{${part}}`)).join('')}}`;
    },
  );
}

/** temml takes `x^\ldots`, but TeX wants braces around most commands there. */
function asArgument(piece: string, command = ''): string | undefined {
  if (STRUCTURES.has(command)) return command === 'frac' ? piece : undefined;
  return piece.length > 1 && !FONTS.has(command) ? `{${piece}}` : piece;
}

/** Nothing, if the token is not allowed, or not here. */
function spell(
  [token, edge, written = '', format, command]: RegExpExecArray,
  open: OpenGroup[],
): string | undefined {
  const enter = (closer: string, columns = 0): number => open.push({ closer, columns, column: 1 });
  const inner = open.at(-1);
  if (edge) {
    const name = INNER_FORMS.get(written) ?? written;
    const columns = format?.replace(/[| ]/g, '').length ?? ENVIRONMENTS.get(name);
    if (edge === 'end') return open.pop()?.closer === name && !format ? macro('end', name) : undefined;
    if (!columns) return undefined;
    enter(name, columns);
    // `\relax` keeps a bracket that follows from being read as an option.
    return `${macro('begin', name)}${format ? `{${format}}` : ''}\\relax `;
  }
  if (token === '&') return inner && ++inner.column <= inner.columns ? token : undefined;
  if (token === '\\\\') {
    if (inner) inner.column = 1;
    return inner?.columns ? '\\\\\\relax ' : undefined;
  }
  if (token === '{' || token === '\\left') enter(token === '{' ? '}' : '\\right');
  if ((token === '}' || token === '\\right') && open.pop()?.closer !== token) return undefined;
  if (command !== undefined)
    return [SYMBOLS, STRUCTURES, FONTS].some((set) => set.has(command)) ? token : SYNONYMS.get(token);
  return /^[ {}^_'|~]$/.test(token) ? token : mathSpelling(token);
}
