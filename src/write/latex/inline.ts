import { isSml } from '../../document/code-language.ts';
import { plainText } from '../../document/plain-text.ts';
import type { Image, Inline, Style } from '../../document/text.ts';
import { anchor, tagId } from './anchors.ts';
import { highlightedLines } from './code.ts';
import { asCode, type Context, DEEPEST_NESTING, nested } from './context.ts';
import { escapeText } from './escape.ts';
import { renderGrammarItems } from './grammar.ts';
import { indexIdentifier, renderIndexEntry } from './index-entries.ts';
import { renderFormula } from './math.ts';
import { inCodeFont } from './names.ts';
import { renderTexFormula } from './plain-math.ts';
import { renderCitation, renderReference, renderUrl } from './references.ts';
import { wordsOf } from './tall-rows.ts';
import { macro } from './tex.ts';

const STYLES: Record<Exclude<Style, 'struck'>, string> = {
  emphasis: 'emph',
  italic: 'textit',
  bold: 'textbf',
  typewriter: 'mldCode',
  subscript: 'textsubscript',
  superscript: 'textsuperscript',
};

/** In characters. */
const LONGEST_WORD = 24;

export function renderInlines(inlines: readonly Inline[], context: Context): string {
  if (context.nesting > DEEPEST_NESTING) return escapeText(plainText(inlines), context.path, context);
  let tex = '';
  // The text since the last place where a line may break.
  let word = '';
  for (const [index, inline] of inlines.entries()) {
    const text = inlines.length > 1 && inline.kind !== 'footnote' ? plainText([inline]) : '';
    if (breaksBetween(word, text)) {
      tex += '\\mldBreak{}';
      word = '';
    }
    // TeX drops the spaces that begin a line.
    if (inline.kind === 'code' && text.startsWith(' ') && inlines[index - 1]?.kind === 'line-break')
      tex += '\\null';
    tex += renderInline(inline, context);
    const space = Math.max(text.lastIndexOf(' '), text.lastIndexOf('\n'));
    word = space < 0 ? word.slice(-2 * LONGEST_WORD) + text : text.slice(space + 1);
  }
  return tex;
}

/** `escapeText` sees one piece at a time, so a long word of several, such as `a`/`b`/`c`, gets its breaks here. */
function breaksBetween(word: string, next: string): boolean {
  const start = word && /^[^\s.,;:!?/)\]}’”]\S*/.exec(next)?.[0];
  if (!start || word.length + start.length <= LONGEST_WORD) return false;
  return /.[/|,;+&>=→–—-]$/.test(word) || (word.length > LONGEST_WORD && !/[([{‘“]$/.test(word));
}

function renderInline(inline: Inline, context: Context): string {
  switch (inline.kind) {
    case 'text':
      return escapeText(inline.text, inline.at, context);
    case 'style': {
      if (inline.style === 'struck') return renderStruck(inline.content, context);
      if (inline.style === 'subscript' || inline.style === 'superscript')
        return renderScript(STYLES[inline.style], inline.content, context);
      const inner = nested(inline.style === 'typewriter' ? asCode(context) : context);
      return macro(STYLES[inline.style], renderInlines(inline.content, inner));
    }
    case 'code': {
      const inner = nested(asCode(context));
      if (!inline.language || !isSml(inline.language, inline.content))
        return inCodeFont(renderInlines(inline.content, inner), context);
      const lines = highlightedLines(inline.content, true, inner, renderInlines);
      return inCodeFont(lines.map(({ tex }) => tex).join(' '), context);
    }
    case 'argument':
      return macro('mldArg', escapeText(inline.text, inline.at, asCode(context)));
    case 'keyword':
      return macro('mldKeyword', escapeText(inline.text, inline.at, asCode(context)));
    case 'math':
      return renderFormula(inline.content, context, renderInlines);
    case 'regexp':
      return renderGrammarItems(inline.items, context);
    case 'foreign-name': {
      const { text, category, indexed, at } = inline;
      const entry = indexed ? indexIdentifier({ name: text, kind: category }, at, context) : '';
      return inCodeFont(escapeText(text, at, asCode(context)), context) + entry;
    }
    case 'anchor':
      return anchor(tagId(context.file, inline.tag), context) + renderInlines(inline.content, context);
    case 'url':
      return renderUrl(inline, context, renderInlines);
    case 'citation':
      return renderCitation(inline, context);
    case 'index-entry':
      return renderIndexEntry(inline, context, renderInlines);
    case 'bookmark':
      return anchor(tagId(context.file, inline.id), context);
    case 'line-break':
      return context.original ? '\\mldNewline{}' : ' ';
    case 'footnote': {
      const note = renderInlines(inline.content, { ...nested(context), code: false, mayFootnote: false });
      // LaTeX loses a footnote that is made in a box.
      return context.mayFootnote ? macro('footnote', note) : ` (${note})`;
    }
    case 'formula':
      return renderTexFormula(inline, context);
    case 'image':
      return renderImage(inline, context);
    default:
      return renderReference(inline, context, renderInlines);
  }
}

/** A script is a box, which cannot wrap. One that is a whole phrase is meant as small print. */
function renderScript(name: string, content: readonly Inline[], context: Context): string {
  const text = plainText(content);
  return text.length > (text.includes(' ') ? LONGEST_WORD : 2 * LONGEST_WORD)
    ? macro('mldSmallPrint', renderInlines(content, nested(context)))
    : macro(name, renderInlines(content, { ...nested(context), mayFootnote: false }));
}

/** Each word is a box with a line through it, so that lines can still break between words. */
function renderStruck(content: readonly Inline[], context: Context): string {
  const inBox = { ...nested(context), mayFootnote: false };
  return wordsOf(content)
    .map((word) => macro('mldStruck', renderInlines([word], inBox)))
    .join('');
}

/** An image that TeX cannot show leaves its description. Outside a paragraph, there is room only for a small one. */
function renderImage(image: Image, context: Context): string {
  const path = context.original ? context.surroundings.imagePath(image) : undefined;
  if (path) return macro(context.mayFootnote || context.inFigure ? 'mldInlineImage' : 'mldSmallImage', path);
  const { entity, value = entity, at } = image.file;
  return escapeText(image.description || value, at, context);
}
