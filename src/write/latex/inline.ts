import { isSml } from '../../document/code-language.ts';
import { plainText } from '../../document/plain-text.ts';
import type { Inline, Style } from '../../document/text.ts';
import { anchor, tagId } from './anchors.ts';
import { highlightedLines } from './code.ts';
import { asCode, type Context, DEEPEST_NESTING, nested } from './context.ts';
import { escapeText } from './escape.ts';
import { renderGrammarItems } from './grammar.ts';
import { indexIdentifier, renderIndexEntry } from './index-entries.ts';
import { renderFormula } from './math.ts';
import { inCodeFont } from './names.ts';
import { renderCitation, renderReference, renderUrl } from './references.ts';
import { macro } from './tex.ts';

const STYLES: Record<Style, string> = {
  emphasis: 'emph',
  italic: 'textit',
  bold: 'textbf',
  typewriter: 'mldCode',
  struck: 'textsl',
  subscript: 'textsubscript',
  superscript: 'textsuperscript',
};

export function renderInlines(inlines: readonly Inline[], context: Context): string {
  if (context.nesting > DEEPEST_NESTING) return escapeText(plainText(inlines), context.path, context);
  let tex = '';
  for (const inline of inlines) tex += renderInline(inline, context);
  return tex;
}

function renderInline(inline: Inline, context: Context): string {
  switch (inline.kind) {
    case 'text':
      return escapeText(inline.text, inline.at, context);
    case 'style': {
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
    case 'line-break':
    case 'footnote':
    case 'formula':
    case 'image':
      return escapeText(plainText([inline]), context.path, context);
    default:
      return renderReference(inline, context, renderInlines);
  }
}
