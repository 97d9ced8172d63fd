import { macro } from './tex.ts';

// How pdfTeX sets each character with the Latin Modern and AMS fonts. The spellings are ASCII, so they hold
// whatever input encoding a root file declares.

/** Pairs of a character and the name of its macro. */
const TEXT_MACROS = `\\ textbackslash { textbraceleft } textbraceright ~ textasciitilde ^ textasciicircum < textless
> textgreater | textbar " textquotedbl ' textquotesingle \` textasciigrave ¡ textexclamdown ¢ textcent £ textsterling
¤ textcurrency ¥ textyen ¦ textbrokenbar § textsection ¨ textasciidieresis © textcopyright ª textordfeminine
« guillemotleft ¬ textlnot ® textregistered ¯ textasciimacron ° textdegree ± textpm ² texttwosuperior
³ textthreesuperior ´ textasciiacute µ textmu ¶ textparagraph · textperiodcentered ¸ c ¹ textonesuperior
º textordmasculine » guillemotright ¼ textonequarter ½ textonehalf ¾ textthreequarters ¿ textquestiondown Æ AE
Ð DH × texttimes Ø O Þ TH ß ss æ ae ð dh ÷ textdiv ø o þ th Đ DJ đ dj ı i Ł L ł l Ŋ NG ŋ ng Œ OE œ oe
ƒ textflorin ˆ textasciicircum ˜ textasciitilde – textendash — textemdash ― textemdash ‘ textquoteleft
’ textquoteright ‚ quotesinglbase “ textquotedblleft ” textquotedblright „ quotedblbase † textdagger
‡ textdaggerdbl • textbullet … textellipsis ‰ textperthousand ‹ guilsinglleft › guilsinglright € texteuro
№ textnumero ℃ textcelsius ◦ textopenbullet ␣ textvisiblespace ♪ textmusicalnote`;

const MATH_MACROS = `α alpha β beta γ gamma δ delta ε varepsilon ϵ epsilon ζ zeta η eta θ theta ϑ vartheta ι iota
κ kappa λ lambda μ mu ν nu ξ xi π pi ϖ varpi ρ rho ϱ varrho σ sigma ς varsigma τ tau υ upsilon φ varphi ϕ phi χ chi
ψ psi ω omega Γ Gamma Δ Delta Θ Theta Λ Lambda Ξ Xi Π Pi Σ Sigma Υ Upsilon Φ Phi Ψ Psi Ω Omega
\\ backslash { lbrace } rbrace | vert ~ sim ± pm ∓ mp × times ÷ div · cdot ⋅ cdot ¬ neg ∗ ast ∘ circ ∙ bullet ⋆ star
≤ leq ≥ geq ≠ neq ≡ equiv ≈ approx ≅ cong ≃ simeq ∼ sim ≪ ll ≫ gg ≺ prec ≻ succ ⪯ preceq ⪰ succeq ∝ propto
≜ triangleq ≐ doteq ⩽ leqslant ⩾ geqslant ∈ in ∉ notin ∋ ni ⊂ subset ⊃ supset ⊆ subseteq ⊇ supseteq ⊈ nsubseteq
⊊ subsetneq ⊏ sqsubset ⊐ sqsupset ⊑ sqsubseteq ⊒ sqsupseteq ∪ cup ∩ cap ⊎ uplus ⊓ sqcap ⊔ sqcup ∖ setminus
∅ emptyset ∀ forall ∃ exists ∄ nexists ∧ wedge ∨ vee ⊤ top ⊥ bot ⊢ vdash ⊣ dashv ⊨ models ∴ therefore ∵ because
⊕ oplus ⊖ ominus ⊗ otimes ⊘ oslash ⊙ odot ∑ sum ∏ prod ∐ coprod ∫ int ∮ oint ⋃ bigcup ⋂ bigcap ⋀ bigwedge ⋁ bigvee
√ surd ∞ infty ∂ partial ∇ nabla ∆ Delta ℵ aleph ℓ ell ℏ hbar ℘ wp ℜ Re ℑ Im ∠ angle ∣ mid ∤ nmid ∥ parallel ‖ Vert
← leftarrow → rightarrow ↑ uparrow ↓ downarrow ↔ leftrightarrow ↕ updownarrow ↦ mapsto ↩ hookleftarrow
↪ hookrightarrow ⇀ rightharpoonup ↝ rightsquigarrow ⇝ rightsquigarrow ↗ nearrow ↘ searrow ↙ swarrow ↖ nwarrow
⇐ Leftarrow ⇒ Rightarrow ⇑ Uparrow ⇓ Downarrow ⇔ Leftrightarrow ⟵ longleftarrow ⟶ longrightarrow
⟷ longleftrightarrow ⟸ Longleftarrow ⟹ Longrightarrow ⟺ Longleftrightarrow ⟼ longmapsto ⌊ lfloor ⌋ rfloor ⌈ lceil
⌉ rceil ⟨ langle ⟩ rangle 〈 langle 〉 rangle … dots ⋯ cdots ⋮ vdots ⋱ ddots □ square ■ blacksquare ∎ blacksquare
△ triangle ▷ triangleright ◁ triangleleft ▶ blacktriangleright ◀ blacktriangleleft ◊ lozenge ◇ Diamond ⋄ diamond
○ bigcirc ● bullet ★ bigstar ✓ checkmark ✔ checkmark ✗ times ⋈ bowtie ♠ spadesuit ♣ clubsuit ♥ heartsuit
♦ diamondsuit ♭ flat ♮ natural ♯ sharp ⊬ nvdash ⊭ nvDash ⊩ Vdash ⊲ lhd ⊳ rhd ⊴ unlhd ⊵ unrhd ≮ nless ≯ ngtr ≰ nleq
≱ ngeq ≲ lesssim ≳ gtrsim ≁ nsim ≇ ncong ≍ asymp ⊉ nsupseteq ⊋ supsetneq ∦ nparallel ∁ complement ⊞ boxplus ⊠ boxtimes
⊛ circledast ⋉ ltimes ⋊ rtimes ⊸ multimap ⨁ bigoplus ⨂ bigotimes ⨄ biguplus ⨆ bigsqcup ∬ iint ⇄ rightleftarrows
⇆ leftrightarrows ⇌ rightleftharpoons ↠ twoheadrightarrow ↣ rightarrowtail ↛ nrightarrow ⇏ nRightarrow ⇕ Updownarrow
↼ leftharpoonup ↺ circlearrowleft ↻ circlearrowright ⌜ ulcorner ⌝ urcorner ⌞ llcorner ⌟ lrcorner ▪ blacksquare
☐ square ☑ boxtimes ▲ blacktriangle ▼ blacktriangledown ▽ triangledown ► blacktriangleright ▸ blacktriangleright
‣ blacktriangleright ◄ blacktriangleleft ◆ blacklozenge ✘ times ✕ times ∶ colon`;

/** Box-drawing characters of every weight, and whether they reach left, right, up and down. */
const BOX_PIECES = `─━═ 1100 │┃║ 0011 ┌┏╔╭ 0101 ┐┓╗╮ 1001 └┗╚╰ 0110 ┘┛╝╯ 1010 ├┣╠ 0111 ┤┫╣ 1011 ┬┳╦ 1101 ┴┻╩ 1110
┼╋╬ 1111`;

/** Combining marks. */
const ACCENTS = new Map(
  pairs(`\u0300 \` \u0301 ' \u0302 ^ \u0303 ~ \u0304 = \u0306 u \u0307 . \u0308 " \u030a r \u030b H \u030c v
\u0323 d \u0326 textcommabelow \u0327 c \u0328 k \u0331 b`),
);

/** A zero-width space: where a line may break within a word. */
export const BREAK = '\u200b';
export const SOFT_HYPHEN = '\u00ad';

const ESCAPED = [...'#$%&_'].map((sign): [string, string] => [sign, `\\${sign}`]);

const TEXT = new Map([
  ...pairs(TEXT_MACROS).map(([character, name]): [string, string] => [character, `\\${name}{}`]),
  ...ESCAPED,
  ...pairs('‐ - ‑ \\mbox{-} ‒ \\textendash{} ⁄ / ﬀ ff ﬁ fi ﬂ fl ﬃ ffi ﬄ ffl Ĳ IJ ĳ ij'),
  ...pairs(BOX_PIECES).flatMap(([pieces, arms]) =>
    Array.from(pieces, (piece): [string, string] => [piece, macro('mldBoxPiece', ...arms)]),
  ),
  // The typewriter font lacks it.
  ['™', '\\textrm{\\texttrademark}'],
  ...[...'\u200c\u200d\u2060\ufe0e\ufe0f\ufeff'].map((invisible): [string, string] => [invisible, '']),
  ...[...'\u2009\u200a\u202f'].map((thin): [string, string] => [thin, '\\,']),
  // Brackets would otherwise begin or end an optional argument.
  ['[', '{[}'],
  [']', '{]}'],
  ['\u00a0', '~'],
  [SOFT_HYPHEN, '\\-'],
  ['\u2002', '\\enskip{}'],
  ['\u2003', '\\quad{}'],
  [BREAK, '\\mldBreak{}'],
]);

const MATH = new Map([
  ...pairs(MATH_MACROS).map(([character, name]): [string, string] => [character, `\\${name} `]),
  ...ESCAPED,
  ...pairs('Α A Β B Ε E Ζ Z Η H Ι I Κ K Μ M Ν N Ο O Ρ P Τ T Χ X').map(inMacro('mathrm')),
  ...[...'𝔸𝔹ℂ𝔻𝔼𝔽𝔾ℍ𝕀𝕁𝕂𝕃𝕄ℕ𝕆ℙℚℝ𝕊𝕋𝕌𝕍𝕎𝕏𝕐ℤ'].map(asLetter).map(inMacro('mathbb')),
  ...[...'𝒜ℬ𝒞𝒟ℰℱ𝒢ℋℐ𝒥𝒦ℒℳ𝒩𝒪𝒫𝒬ℛ𝒮𝒯𝒰𝒱𝒲𝒳𝒴𝒵'].map(asLetter).map(inMacro('mathcal')),
  ...[...'⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿⁱ'].map(asScript('^')),
  ...[...'₀₁₂₃₄₅₆₇₈₉₊₋ₙᵢⱼₖ'].map(asScript('_')),
  ...pairs(`ο o − - ∕ / ' {^\\prime} ′ {^\\prime} ″ {^{\\prime\\prime}} ≔ \\mathrel{:=} ≢ {\\not\\equiv}
≟ \\overset{?}{=} ∷ \\mathrel{::} ⩴ \\mathrel{::=} ⊄ {\\not\\subset} ⟦ [\\mkern-3mu[ ⟧ ]\\mkern-3mu]`),
]);

/** Nothing, if no font has the character. */
export function textSpelling(character: string): string | undefined {
  const math = MATH.get(character);
  return TEXT.get(character) ?? accented(character) ?? (math && `\\(${math.trimEnd()}\\)`);
}

/** In code, a sign from another font may be narrowed to keep the columns in line. */
export function codeSpelling(character: string): string | undefined {
  const spelling = textSpelling(character);
  const isWide = spelling?.startsWith('\\(') || '…™'.includes(character);
  return isWide ? `\\mldWideSign{${spelling}}` : spelling;
}

/** Nothing, if the character must be set as text. */
export function mathSpelling(character: string): string | undefined {
  return /^[A-Za-z0-9()[\]<>=+*/.,;:!?@-]$/.test(character) ? character : MATH.get(character);
}

function accented(character: string): string | undefined {
  const [letter = '', mark = '', surplus] = character.normalize('NFD');
  const accent = ACCENTS.get(mark);
  if (!accent || surplus || !/[A-Za-z]/.test(letter)) return undefined;
  const losesDot = /[ij]/.test(letter) && mark < '\u0320';
  return `\\${accent}{${losesDot ? `\\${letter}` : letter}}`;
}

function pairs(table: string): [string, string][] {
  return [...table.matchAll(/(\S+)\s(\S+)/g)].map(([, key = '', value = '']) => [
    key.normalize('NFC'),
    value,
  ]);
}

function inMacro(name: string): (pair: [string, string]) => [string, string] {
  return ([character, letter]) => [character, `\\${name}{${letter}}`];
}

function asLetter(character: string): [string, string] {
  return [character, character.normalize('NFKC')];
}

function asScript(sign: '^' | '_'): (character: string) => [string, string] {
  return (character) => [character, `{${sign}{${character.normalize('NFKC').replace('−', '-')}}}`];
}
