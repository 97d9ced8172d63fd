import { remembered } from '../../base/once.ts';
import { isReference } from '../../document/names.ts';
import { grammarText, plainText } from '../../document/plain-text.ts';
import type { Figure, Image, Inline, Reference, Style } from '../../document/text.ts';
import { someInline, walkInlines } from '../../document/walk.ts';
import { referenceText } from '../page/reference-text.ts';
import { anchorId, givenUrl } from '../page/urls.ts';
import { asLine, codeSpan, escapeWords, link } from './escape.ts';
import type { MarkdownPage } from './markdown-page.ts';
import { inlineFormula, mathTex } from './math.ts';

interface Enclosure {
  readonly page: MarkdownPage;
  readonly inLink?: boolean;
  /** Within a `<code>` element. */
  readonly inCode?: boolean;
}

/** The element, and the delimiter that Markdown has for it. */
const STYLES: Record<Exclude<Style, 'typewriter'>, readonly [string, string?]> = {
  emphasis: ['em', '*'],
  italic: ['i', '*'],
  bold: ['b', '**'],
  struck: ['s', '~~'],
  subscript: ['sub'],
  superscript: ['sup'],
};

/** One line. */
export function renderInlines(inlines: readonly Inline[], page: MarkdownPage): string {
  return asLine(sequence(inlines, { page }));
}

function sequence(inlines: readonly Inline[], enclosure: Enclosure): string {
  const pieces: string[] = [];
  for (const inline of inlines) {
    const piece = renderInline(inline, enclosure);
    // Delimiters that touch would be read as one run.
    if (/^[`*~$]/.test(piece) && pieces.at(-1)?.endsWith(piece.charAt(0))) pieces.push('<span></span>');
    if (piece) pieces.push(piece);
  }
  return pieces.join('');
}

function renderInline(inline: Inline, enclosure: Enclosure): string {
  const { page, inLink } = enclosure;
  switch (inline.kind) {
    case 'text':
      return escapeWords(inline.text);
    case 'style':
      return inline.style === 'typewriter'
        ? renderCode(inline.content, enclosure)
        : styled(inline.style, sequence(inline.content, enclosure));
    case 'code':
      return renderCode(inline.content, enclosure);
    case 'argument':
    case 'keyword':
    case 'foreign-name':
      return asCode(inline.text, enclosure);
    case 'regexp':
      return asCode(grammarText(inline.items), enclosure);
    case 'math':
      return inlineFormula(mathTex(inline.content));
    case 'formula':
      return inlineFormula(inline.tex);
    case 'line-break':
      return '<br>';
    case 'footnote': {
      const number = remembered(page.footnotes, inline, () => page.footnotes.size + 1);
      // The tag keeps a `(` or `:` after it from making a link or a definition.
      return `[^${number}]<span></span>`;
    }
    case 'image':
      return renderImage(inline, inline.description, page);
    case 'bookmark':
      return page.anchor(anchorId(inline.id));
    case 'anchor':
      return page.anchor(anchorId(inline.tag)) + sequence(inline.content, enclosure);
    case 'index-entry':
      return anchorsIn([inline], page);
    case 'citation':
      return escapeWords(plainText([inline]));
    case 'url': {
      const words = sequence(inline.content, { ...enclosure, inLink: true }) || escapeWords(inline.href);
      return inLink
        ? words
        : link(words, inline.inSite ? page.address.href(givenUrl(inline.href)) : inline.href);
    }
    default: {
      const words = wordsOf(inline, { ...enclosure, inLink: true });
      const url = inLink ? undefined : page.referenceUrl(inline);
      return url === undefined ? words : link(words, url);
    }
  }
}

function wordsOf(reference: Reference, enclosure: Enclosure): string {
  if (reference.kind === 'name-reference')
    return reference.label ? sequence(reference.label, enclosure) : asCode(reference.text, enclosure);
  const words = 'content' in reference ? sequence(reference.content, enclosure) : '';
  return words || escapeWords(referenceText(reference, enclosure.page.links));
}

/** Markdown's own delimiters are sure to work only against a letter or digit. */
export function styled(style: keyof typeof STYLES, markdown: string): string {
  const [element, delimiter] = STYLES[style];
  if (delimiter && /^[A-Za-z0-9](?:[^*~]*[A-Za-z0-9])?$/.test(markdown))
    return delimiter + markdown + delimiter;
  return markdown && `<${element}>${markdown}</${element}>`;
}

function asCode(text: string, { inCode }: Enclosure): string {
  return inCode ? escapeWords(text) : codeSpan(text);
}

/** A code span can hold no link or script, but a `<code>` element can. */
function renderCode(content: readonly Inline[], enclosure: Enclosure): string {
  if (enclosure.inCode) return sequence(content, enclosure);
  if (someInline(content, needsMarkup))
    return `<code>${sequence(content, { ...enclosure, inCode: true })}</code>`;
  return anchorsIn(content, enclosure.page) + codeSpan(plainText(content));
}

function needsMarkup(inline: Inline): boolean {
  if (inline.kind === 'style') return inline.style === 'subscript' || inline.style === 'superscript';
  return inline.kind === 'url' || isReference(inline);
}

/** The anchors of text that is shown without its markup. */
export function anchorsIn(inlines: readonly Inline[], page: MarkdownPage): string {
  let anchors = '';
  walkInlines(inlines, {
    inline(inline) {
      if (inline.kind === 'anchor') anchors += page.anchor(anchorId(inline.tag));
      if (inline.kind === 'bookmark') anchors += page.anchor(anchorId(inline.id));
    },
  });
  return anchors;
}

export function renderImage(image: Figure | Image, description: string, page: MarkdownPage): string {
  const url = page.imageUrl(image);
  const words = escapeWords(description || (image.file.value ?? image.file.entity));
  return url === undefined ? words : `!${link(words, url)}`;
}
