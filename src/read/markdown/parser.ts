import markdownIt, { type MarkdownIt, type StateInline, type Token } from 'markdown-it';
import { LIMITS } from '../../base/limits.ts';
import { displayedFormula, footnoteMark, footnoteText, inlineFormula } from './github-rules.ts';
import { inlinePre, variableA, verbatimHtml } from './html-rules.ts';
import { isKnownTag } from './html-tags.ts';
import { isPlainlyTarget, WHOLE_URL } from './links.ts';
import { bracketMention, quotedName, tagMention, texQuotation } from './mentions.ts';
import type { MarkdownSetting } from './setting.ts';

// markdown-it, set up to keep positions and to leave SML's punctuation alone.

const NOT_LITERAL = [
  'html_block',
  'html_inline',
  'autolink',
  'entity',
  'escape',
  'newline',
  'image',
  'strikethrough',
];

type MarkdownDialect = 'guide' | 'comment' | 'literal';

const parsers = new Map<MarkdownDialect, MarkdownIt>();

export function parserFor({ surroundings, literal }: MarkdownSetting): MarkdownIt {
  const dialect = surroundings ? 'guide' : literal ? 'literal' : 'comment';
  const parser = parsers.get(dialect) ?? createParser(dialect);
  parsers.set(dialect, parser);
  return parser;
}

function createParser(dialect: MarkdownDialect): MarkdownIt {
  const isGuide = dialect === 'guide';
  // markdown-it drops what nests too deeply, so our own limit must be met first.
  const parser = markdownIt({ html: true, linkify: true, maxNesting: LIMITS.nesting + 8 });
  parser.validateLink = (url) =>
    isGuide || (dialect === 'literal' ? WHOLE_URL.test(url) : isPlainlyTarget(url));
  parser.normalizeLinkText = (url) => url;
  parser.block.ruler.at('html_block', verbatimHtml, { alt: ['paragraph', 'reference', 'blockquote'] });
  parser.inline.ruler.before('backticks', 'tex_quotation', texQuotation);
  parser.inline.ruler.before('backticks', 'quoted_name', quotedName);
  parser.inline.ruler.after('link', 'bracket_mention', bracketMention);
  parser.inline.ruler.before('html_inline', 'variable_a', variableA);
  if (dialect !== 'literal') parser.inline.ruler.before('html_inline', 'inline_pre', inlinePre);
  parser.inline.ruler.push('tag_mention', tagMention);
  const interrupts = { alt: ['paragraph', 'reference'] };
  parser.block.ruler.before('reference', 'footnote_text', footnoteText, interrupts);
  parser.inline.ruler.before('link', 'footnote_mark', footnoteMark);
  if (isGuide) {
    parser.block.ruler.before('reference', 'displayed_formula', displayedFormula, interrupts);
    parser.inline.ruler.push('inline_formula', inlineFormula);
  }
  if (dialect === 'comment') parser.inline.ruler.before('escape', 'sml_backslash', smlBackslash);
  if (dialect === 'literal') parser.disable(NOT_LITERAL);
  parser.inline.State = class extends parser.inline.State {
    override pushPending(): Token {
      const start = this.pos - this.pending.length;
      return startingAt(start, super.pushPending());
    }

    override push(...parts: Parameters<StateInline['push']>): Token {
      return startingAt(this.pos, super.push(...parts));
    }

    override scanDelims(start: number, canSplitWord: boolean): ReturnType<StateInline['scanDelims']> {
      const run = super.scanDelims(start, canSplitWord);
      if (dialect === 'literal') return { ...run, ...stressAt(this.src, start, start + run.length) };
      if (isGuide && run.length > 1) return run;
      return isSmlPunctuation(this.src, start, start + run.length) ? { ...run, can_open: false } : run;
    }
  };
  return parser;
}

/** markdown-it gives inline tokens no `map`, so ours holds their offset. */
function startingAt(offset: number, token: Token): Token {
  token.map = [Math.max(offset, 0), 0];
  return token;
}

/** The stars of `a*b*c` and the wildcards of `(_,_)` begin no emphasis. */
function isSmlPunctuation(text: string, start: number, end: number): boolean {
  return /[A-Za-z0-9)\]}']/.test(text.charAt(start - 1)) || /[,;:)\]}|=/]/.test(text.charAt(end));
}

/** In literal text, stars stress only whole words. */
function stressAt(text: string, start: number, end: number): { can_open: boolean; can_close: boolean } {
  const [before, after] = [text.charAt(start - 1), text.charAt(end)];
  const isStar = text[start] === '*';
  return {
    can_open: isStar && /^\s?$/.test(before) && /\p{L}/u.test(after),
    can_close: isStar && /[\p{L}\d]/u.test(before) && /^[\s.,;:!?)]?$/.test(after),
  };
}

/** In a comment, `"\\"`, `/\` and Isabelle's `\<alpha>` keep their backslashes. */
function smlBackslash(state: StateInline, silent: boolean): boolean {
  if (state.src[state.pos] !== '\\') return false;
  const ahead = state.src.slice(state.pos, Math.min(state.pos + 40, state.posMax));
  const [kept, symbol] = /^\\(?:[\\"'/^(){}\n]|<(\^?[A-Za-z]+)>)/.exec(ahead) ?? [];
  if (kept === undefined || isKnownTag(symbol ?? '')) return false;
  if (kept === '\\\n' && state.src[state.pos - 1] !== '/') return false;
  if (!silent) state.pending += kept;
  state.pos += kept.length;
  return true;
}
