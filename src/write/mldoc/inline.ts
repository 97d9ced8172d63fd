import { posix } from 'node:path';
import { mathOf } from '../../document/formula.ts';
import type { Image, IndexEntry, Inline, NameReference, PageReference, Style } from '../../document/text.ts';
import { grammarTag, mathMarkup } from './notation.ts';
import { referenceTag } from './references.ts';
import type { Sheet } from './sheet.ts';
import { type Markup, type Tag, tag, tagWith } from './tag.ts';

/** AsciiDoc turns what its author typed into these marks, which ML-Doc 2 cannot read, so they are turned back. */
const TYPED: Readonly<Record<string, string>> = {
  '‘': "'",
  '’': "'",
  '“': '"',
  '”': '"',
  '–': '-',
  '…': '...',
  '\u2009': ' ',
  '\u200B': '',
  '\u2060': '',
};
const TYPESET = new RegExp(`[${Object.keys(TYPED).join('')}]`, 'g');

/** The text of a paragraph, heading, caption or cell. Only there does a pair of TeX's quotes become curly again. */
export function phraseMarkup(inlines: readonly Inline[], sheet: Sheet): Markup[] {
  const marks = inlines.flatMap((inline) => (inline.kind === 'text' && inline.text.match(/[“”]/g)) || []);
  if (!/^(?:“”)+$/.test(marks.join(''))) return textMarkup(inlines, sheet);
  const quoted = inlines.map((inline) =>
    inline.kind === 'text'
      ? { ...inline, text: inline.text.replaceAll('“', '``').replaceAll('”', "''") }
      : inline,
  );
  return textMarkup(quoted, sheet);
}

function textMarkup(inlines: readonly Inline[], sheet: Sheet): Markup[] {
  return inlines.flatMap((inline) => inlineMarkup(inline, sheet, false));
}

/** The content of a CD, CODE or PROTO. These hold no links, but a font within them may. */
export function codeMarkup(inlines: readonly Inline[], sheet: Sheet): Markup[] {
  const model = sheet.dtd.elements.get('CD')?.model();
  return inlines
    .flatMap((inline) => inlineMarkup(inline, sheet, true))
    .map((markup) => (typeof markup === 'string' || model?.names(markup.name) ? markup : tag('TT', markup)));
}

function inlineMarkup(inline: Inline, sheet: Sheet, isCode: boolean): Markup | Markup[] {
  const inner = (inlines: readonly Inline[]): Markup[] =>
    inlines.flatMap((each) => inlineMarkup(each, sheet, isCode));
  switch (inline.kind) {
    case 'text':
      return isCode || sheet.document.syntax !== 'asciidoc'
        ? inline.text
        : inline.text.replace(TYPESET, (mark) => TYPED[mark] ?? mark);
    case 'style':
      return styled(inline.style, inner(inline.content));
    case 'code':
      return tagWith('CD', { LANG: inline.language }, codeMarkup(inline.content, sheet));
    case 'argument':
      return tag('ARG', inline.text);
    case 'keyword':
      return tag('KW', inline.text);
    case 'math':
      return tag('MATH', mathMarkup(inline.content, inner));
    case 'regexp':
      return tag('RE', inline.items.map(grammarTag));
    case 'line-break':
      return '\n';
    case 'footnote':
      return [' (', ...inner(inline.content), ')'];
    case 'formula': {
      const nodes = mathOf(inline);
      return nodes ? tag('MATH', mathMarkup(nodes, inner)) : tagWith('CD', { LANG: 'tex' }, inline.tex);
    }
    case 'image':
      return imageMarkup(inline, sheet);
    case 'bookmark':
      return anchorTags([inline.id], sheet);
    case 'foreign-name':
      return tagWith('IDREF', { KIND: inline.category, NOINDEX: !inline.indexed }, inline.text);
    case 'anchor':
      return tagWith('ADEF', { TAG: inline.tag }, inner(inline.content));
    case 'url':
      if (inline.inSite) return inner(inline.content);
      return tagWith(
        'URL',
        { HREF: inline.href.replace(/[^\0-\x7F]+/gu, percentEncoded) },
        inner(inline.content),
      );
    case 'citation':
      return tagWith('CITE', { KEY: inline.keys.join(',') });
    case 'index-entry':
      return indexTag(inline, sheet);
    case 'name-reference':
      return nameMarkup(inline, inline.label && inner(inline.label), sheet, isCode);
    case 'anchor-reference': {
      const attributes = { TAG: inline.tag, DOCUMENT: inline.manual && sheet.entity(inline.manual) };
      return tagWith('AREF', attributes, inner(inline.content));
    }
    case 'section-reference':
      return tagWith('SECREF', { LABEL: inline.label });
    case 'float-reference':
      return tagWith('FLOATREF', { LABEL: inline.label });
    case 'manual-reference':
      return tagWith('DOCREF', { DOCUMENT: sheet.entity(inline.manual) }, inner(inline.content));
    case 'page-reference':
      return pageLink(inline, inner(inline.content), sheet);
  }
}

function percentEncoded(text: string): string {
  return Buffer.from(text).toString('hex').toUpperCase().replace(/../g, '%$&');
}

function styled(style: Style, content: Markup[]): Markup | Markup[] {
  switch (style) {
    case 'struck':
      return ['[struck out: ', ...content, ']'];
    case 'subscript':
    case 'superscript':
      return tag('MATH', tag(style === 'subscript' ? 'SUB' : 'SUP', tag('MTEXT', content)));
    default:
      return tag({ emphasis: 'EM', italic: 'IT', bold: 'BF', typewriter: 'TT' }[style], content);
  }
}

/** A reference shows only its name, so a label goes before it. */
function nameMarkup(
  reference: NameReference,
  label: Markup[] | undefined,
  sheet: Sheet,
  isCode: boolean,
): Markup[] {
  const name = referenceTag(reference, sheet) ?? (isCode ? reference.text : tag('CD', reference.text));
  return label ? [...label, ' (', name, ')'] : [name];
}

/** One that leads nowhere has been reported, and keeps only its words. */
function pageLink(reference: PageReference, content: Markup[], sheet: Sheet): Markup | Markup[] {
  const { page, bookmark } = reference;
  const { anchors, document } = sheet;
  const target = sheet.targetOf(reference);
  const text = content.length > 0 ? content : target?.kind === 'page' ? target.title : page;
  if (!target) return text;
  const anchor = anchors.tagOf(page, bookmark);
  if (anchor !== undefined) return tagWith('AREF', { TAG: anchor }, text);
  const path = posix.relative(posix.dirname(`/${document.name}`), `/${page}`);
  const url = `${path.split('/').map(encodeURIComponent).join('/')}.html`;
  return tagWith('URL', { HREF: bookmark ? `${url}#${encodeURIComponent(bookmark)}` : url }, text);
}

/** An ADEF for each of these bookmarks that a link leads to. */
export function anchorTags(bookmarks: readonly string[], { anchors, document }: Sheet): Tag[] {
  return bookmarks
    .flatMap((id) => anchors.tagOf(document.name, id) ?? [])
    .map((TAG) => tagWith('ADEF', { TAG }));
}

/** A picture can only stand in a FLOAT, so the text points to one. */
function imageMarkup(image: Image, sheet: Sheet): Markup[] {
  const LABEL = sheet.newLabel();
  sheet.floats.push(imageFloat(image, LABEL, sheet));
  return [tagWith('FLOATREF', { LABEL })];
}

export function imageFloat({ file, description }: Image, label: string, sheet: Sheet): Tag {
  const caption = description !== '' && tag('CAPTION', description);
  return tagWith('FLOAT', { LABEL: label }, caption, tagWith('FIGURE', { FILE: sheet.entity(file) }));
}

function indexTag({ index, levels: [first, ...rest], see, range }: IndexEntry, sheet: Sheet): Tag {
  const view = (inlines: readonly Inline[] | undefined): Tag | undefined =>
    inlines && tag('KEY-VIEW', codeMarkup(inlines, sheet));
  return tagWith(
    'INDEX',
    { KEY: first?.key ?? '', SEE: see, MARK: range?.toUpperCase(), WHICH: index !== 'topic' && index },
    view(first?.view),
    rest.map((level) => tagWith('SUBINDEX', { KEY: level.key }, view(level.view))),
  );
}
