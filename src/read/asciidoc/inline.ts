import { posix } from 'node:path';
import type { AbstractNode, Document as DocumentNode, Inline as InlineNode } from '@asciidoctor/core';
import { decodeHTMLStrict } from 'entities/decode';
import { checkNesting } from '../../base/limits.ts';
import { remembered } from '../../base/once.ts';
import type { Location } from '../../base/source-file.ts';
import { collapseSpace } from '../../base/text.ts';
import { hasScheme, percentDecoded } from '../../base/urls.ts';
import { plainText } from '../../document/plain-text.ts';
import type { Footnote, Inline, Style } from '../../document/text.ts';
import { checkedFormula } from '../formulas.ts';
import { trimInlines } from '../typography.ts';
import type { PageReading } from './context.ts';
import { buildLink } from './links.ts';
import { isFormula, type Marked, withoutTags } from './marks.ts';

const STYLES: Record<string, Style> = {
  emphasis: 'emphasis',
  strong: 'bold',
  mark: 'bold',
  subscript: 'subscript',
  superscript: 'superscript',
};
const QUOTES: Record<string, readonly [string, string]> = { double: ['“', '”'], single: ['‘', '’'] };

/** Asciidoctor makes an arrow of `->` even in code, where it then cannot be copied. */
const AS_TYPED = new Map(
  Object.entries({
    '&#8201;&#8212;&#8201;': ' -- ',
    '&#8212;&#8203;': '--',
    '&#8230;&#8203;': '...',
    '&#8217;': "'",
    '&#8594;': '->',
    '&#8658;': '=>',
    '&#8592;': '<-',
    '&#8656;': '<=',
    '&#169;': '(C)',
    '&#174;': '(R)',
    '&#8482;': '(TM)',
  }),
);
const REPLACED = new RegExp([...AS_TYPED.keys()].join('|'), 'g');

/** A `listing` keeps its white space. */
type TextMode = 'prose' | 'code' | 'listing';

/** Running text that Asciidoctor has converted. */
export function buildInlines(text: string | null, page: PageReading): Inline[] {
  return trimInlines(new InlineBuilder(page).build(page.marks.read(text ?? ''), 'prose', 0));
}

export function buildListing(text: string, page: PageReading): Inline[] {
  return new InlineBuilder(page).build(page.marks.read(text), 'listing', 0);
}

/** For a target, or the value of an attribute. */
export function bareText(text: unknown): string {
  return decodeHTMLStrict(withoutTags(String(text ?? '')));
}

/** A picture from another site is a link, since our pages load nothing from the network. */
export function buildImage(node: AbstractNode, target: string, page: PageReading): Inline[] {
  const at = page.places.pass(target);
  const description = bareText(node.getAttribute('alt'));
  const folder = bareText(node.getAttribute('imagesdir', '', true));
  const standsAlone = hasScheme(target) || posix.isAbsolute(target) || folder === '';
  const path = standsAlone ? target : `${folder}/${target}`;
  if (hasScheme(path)) return buildLink(path, [{ kind: 'text', text: description, at }], at, page);
  const file = percentDecoded(path);
  const within = (start: string): string => (posix.isAbsolute(file) ? file : posix.join(start, file));
  const beside = within(posix.dirname(page.source.path));
  const inBook = page.ties.inherited && within(page.ties.inherited.folder);
  const value = inBook && !page.manual.exists(beside) && page.manual.exists(inBook) ? inBook : beside;
  const width = Number(node.getAttribute('width')) || undefined;
  return [{ kind: 'image', file: { entity: target, value, at }, description, width }];
}

/** For an image with a `link` attribute. */
export function withImageLink(node: AbstractNode, shown: Inline[], page: PageReading): Inline[] {
  const href = bareText(node.getAttribute('link'));
  if (href === '' || href === 'self') return shown;
  const content = shown.flatMap((inline) => (inline.kind === 'url' ? inline.content : inline));
  return buildLink(href, content, page.places.here, page);
}

class InlineBuilder {
  constructor(private readonly page: PageReading) {}

  build(pieces: readonly Marked[], setting: TextMode, depth: number): Inline[] {
    checkNesting(depth, this.page.places.here, 'styles');
    return pieces.flatMap((piece) =>
      typeof piece === 'string'
        ? this.text(piece, setting)
        : this.markup(piece.node, setting, (inner = setting) => this.build(piece.content, inner, depth + 1)),
    );
  }

  private text(escaped: string, setting: TextMode): Inline {
    const typed =
      setting === 'code' ? escaped.replace(REPLACED, (sign) => AS_TYPED.get(sign) ?? sign) : escaped;
    // The space of no width that Asciidoctor puts after a dash or an ellipsis would hide words from a search.
    const text = typed.includes('&') ? decodeHTMLStrict(typed.replaceAll('&#8203;', '')) : typed;
    const at = this.page.places.pass(text);
    return { kind: 'text', text: setting === 'listing' ? text : collapseSpace(text), at };
  }

  private markup(node: InlineNode, setting: TextMode, content: (inner?: TextMode) => Inline[]): Inline[] {
    const at = this.page.places.here;
    const literal = (text: string): Inline => ({ kind: 'text', text, at });
    switch (node.context) {
      case 'quoted': {
        const styled = this.quoted(node, setting, content);
        return node.id ? [{ kind: 'bookmark', id: node.id, at }, ...styled] : styled;
      }
      case 'anchor':
        return this.anchor(node, content);
      case 'image':
        if (node.type === 'icon') return [literal(`[${bareText(node.alt)}]`)];
        return withImageLink(node, buildImage(node, bareText(node.target), this.page), this.page);
      case 'footnote':
        return [this.footnote(node, content)];
      case 'break':
        return [...content(), { kind: 'line-break' }];
      case 'callout':
        return [literal(calloutText(node))];
      case 'indexterm':
        return this.indexTerm(node, setting, content());
      case 'kbd':
        return [
          {
            kind: 'style',
            style: 'typewriter',
            content: [literal(bareText(node.attributes.keys.join('+')))],
          },
        ];
      case 'menu': {
        const { menu, submenus, menuitem } = node.attributes;
        const path = [menu, ...submenus, menuitem].filter(Boolean).join(' › ');
        return [{ kind: 'style', style: 'bold', content: [literal(bareText(path))] }];
      }
      default:
        return content();
    }
  }

  private quoted(node: InlineNode, setting: TextMode, content: (inner?: TextMode) => Inline[]): Inline[] {
    const type = node.type ?? '';
    const at = this.page.places.here;
    if (isFormula(node)) {
      const text = bareText(node.text);
      return [buildFormula(type, text, false, this.page.places.pass(text), this.page)];
    }
    if (type === 'monospaced')
      return setting === 'prose' ? [{ kind: 'code', content: content('code') }] : content();
    const inner = content();
    const [open, close] = QUOTES[type] ?? [];
    if (open && close) return [{ kind: 'text', text: open, at }, ...inner, { kind: 'text', text: close, at }];
    const [only] = inner;
    if (node.hasRole('kw') && only?.kind === 'text' && inner.length === 1)
      return [{ ...only, kind: 'keyword' }];
    const style = node.hasRole('line-through') ? 'struck' : STYLES[type];
    return style ? [{ kind: 'style', style, content: inner }] : inner;
  }

  /** The marks of a named footnote share it. */
  private footnote(node: InlineNode, content: (inner: TextMode) => Inline[]): Footnote {
    const at = this.page.places.here;
    const build = (): Footnote => ({ kind: 'footnote', content: trimInlines(content('prose')), at });
    const name = node.id ?? node.target;
    return name ? remembered(this.page.footnotes, name, build) : build();
  }

  private anchor(node: InlineNode, content: () => Inline[]): Inline[] {
    const { page } = this;
    if (node.type === 'link') {
      const href = bareText(node.target);
      // A whole URL often comes from an attribute, and then is not to be found here.
      const at = href.includes('//') ? page.places.here : page.places.passTarget(href);
      return buildLink(href, node.hasRole('bare') ? [] : content(), at, page);
    }
    if (node.type === 'xref') return this.crossReference(node, content);
    const bookmark: Inline = { kind: 'bookmark', id: node.id, at: page.places.pass(node.id) };
    if (node.type !== 'bibref') return [bookmark];
    return [bookmark, { kind: 'text', text: `[${bareText(node.text ?? node.id)}]`, at: bookmark.at }];
  }

  private crossReference(node: InlineNode, content: () => Inline[]): Inline[] {
    const { page } = this;
    const { file, bookmark, isSource } = targetOf(node);
    const at = page.places.passTarget(file || (bookmark ?? ''));
    const shown = node.text ? content() : [];
    if (!isSource && !file.endsWith('.html')) return buildLink(bareText(node.target), shown, at, page);
    const name = file === '' ? page.name : posix.join(posix.dirname(page.name), file.replace(/\.html$/, ''));
    const { label, ...place } = page.ties.follow({ page: name, bookmark });
    const text = label ?? (file === '' && bookmark !== undefined ? labelOf(node.document, bookmark) : '');
    const words: Inline[] = text && shown.length === 0 ? [{ kind: 'text', text, at }] : shown;
    return [{ kind: 'page-reference', ...place, content: words, at }];
  }

  private indexTerm(node: InlineNode, setting: TextMode, shown: Inline[]): Inline[] {
    const at = this.page.places.here;
    const isShown = node.type === 'visible';
    const keys = isShown ? [plainText(shown)] : [node.attributes.terms].flat().map(bareText);
    if (setting === 'prose')
      return [{ kind: 'index-entry', index: 'topic', levels: keys.map((key) => ({ key })), at }, ...shown];
    // In code, doubled brackets are a tuple.
    return [{ kind: 'text', text: isShown ? `((${keys[0]}))` : `(((${keys.join(', ')})))`, at }];
  }
}

/** What a link with no text of its own shows for a place in its page. */
export function labelOf(tree: DocumentNode, id: string): string {
  const target = Object.hasOwn(tree.getRefs(), id) ? tree.getRefs()[id] : undefined;
  return bareText(target?.reftext || target?.title) || `[${id}]`;
}

/** `file` is empty for a place in the same page. */
function targetOf({ attributes: { path, fragment, refid } }: InlineNode): {
  file: string;
  bookmark?: string;
  isSource: boolean;
} {
  const bookmark = fragment === undefined ? undefined : bareText(fragment);
  if (path !== undefined) {
    const [file = ''] = bareText(refid).split('#');
    // Asciidoctor takes the extension off a source's name, and leaves it on any other file's.
    return { file, bookmark, isSource: !bareText(path).endsWith(file) };
  }
  // Under an underlined title, it follows older rules, and takes `x.adoc#y` for an id.
  const [file = '', place] = bookmark?.split(/\.adoc(?:#|$)/) ?? [];
  return place === undefined
    ? { file: '', bookmark, isSource: true }
    : { file, bookmark: place || undefined, isSource: true };
}

/** AsciiMath is meant to be readable as it stands. */
export function buildFormula(
  notation: string,
  text: string,
  displayed: boolean,
  at: Location,
  { diagnostics }: PageReading,
): Inline {
  if (notation !== 'latexmath')
    return { kind: 'style', style: 'typewriter', content: [{ kind: 'text', text: collapseSpace(text), at }] };
  return checkedFormula({ tex: text, displayed, at }, diagnostics);
}

/** The number of a note on a line of a listing. It stays in its comment, and in SML gets one, so that the code can still be read. */
function calloutText(node: InlineNode): string {
  if (node.getParent()?.getAttribute('language') === 'sml') return `(* ${node.text} *)`;
  const [before, after = ''] = [node.attributes.guard ?? ''].flat();
  return `${before}(${node.text})${after}`;
}
