const LATIN_1 = `nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn sup2 sup3
acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc Atilde Auml Aring AElig
Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash
Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil egrave eacute ecirc
euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave uacute ucirc uuml
yacute thorn yuml`;

const SYMBOLS = new Map<string, string>([
  ...LATIN_1.split(/\s/).map((name, index): [string, string] => [
    `@${name}`,
    String.fromCharCode(0xa0 + index),
  ]),
  ...Object.entries({
    '@LT': '<',
    '@GT': '>',
    '@LTE': '<=',
    '@GTE': '>=',
    '@NEQ': '<>',
    '@AMP': '&',
    '@DQUOTE': '"',
    '@BAR': '|',
    '@DASH': '—',
    '@IE': 'i.e.',
    '@EG': 'e.g.',
    '@LESS': '<',
    '@GREATER': '>',
    '@LESSEQ': '≤',
    '@GREATEREQ': '≥',
    '@NOTEQ': '≠',
    '@IN': '∈',
    '@NOTIN': '∉',
    '@CUP': '∪',
    '@CAP': '∩',
    '@EXISTS': '∃',
    '@FORALL': '∀',
    '@OPLUS': '⊕',
    '@OMINUS': '⊖',
    '@OTIMES': '⊗',
    '@PLUSMINUS': '±',
    '@MINUSPLUS': '∓',
    '@PI': 'π',
    '@INF': '∞',
  }),
]);

/** Each comparison has two entities: one for SML, and one for mathematics. */
const COMPARISONS = [
  { sml: '@LTE', math: '@LESSEQ' },
  { sml: '@GTE', math: '@GREATEREQ' },
  { sml: '@NEQ', math: '@NOTEQ' },
] as const;

export type SymbolSetting = 'text' | 'sml' | 'math';

/** The characters that the text of an SDATA entity stands for. */
export function symbolText(data: string, setting: SymbolSetting = 'text'): string {
  const comparison = COMPARISONS.find(({ sml, math }) => data === sml || data === math);
  return SYMBOLS.get(comparison && setting !== 'text' ? comparison[setting] : data) ?? data;
}

export function isPredefined(data: string): boolean {
  return SYMBOLS.has(data);
}

export function isAbbreviation(data: string): boolean {
  return data === '@IE' || data === '@EG';
}

/** The name of the predefined entity for a character outside ASCII. */
export function entityFor(character: string): string | undefined {
  for (const [data, text] of SYMBOLS) if (text === character) return data.slice(1);
  return undefined;
}
