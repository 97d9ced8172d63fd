import type { Location } from '../../base/source-file.ts';
import { hasScheme } from '../../base/urls.ts';
import type { Binder } from '../../document/modules.ts';
import type { NameKind } from '../../document/text.ts';
import type { Definition, Owner, Target } from '../../modules/targets.ts';
import { lastPart } from '../../syntax/sml/qualified-name.ts';

// Every id and URL of a site.

/** Percent-encoded: absolute, relative to the site's root, or a fragment. A path becomes one only by `fileUrl`. */
export type SiteUrl = string & { readonly isUrl: true };

type OutputExtension = '.html' | '.md';

export const STYLESHEET = 'mldoc.css';
export const CUSTOM_STYLESHEET = 'mldoc-custom.css';
export const SEARCH_SCRIPT = 'mldoc-search.js';

const KIND_CODES: Record<NameKind | 'sharing', string> = {
  signature: 'SIG',
  structure: 'STR',
  functor: 'FCT',
  type: 'TY',
  constructor: 'TY',
  exception: 'EXN',
  value: 'VAL',
  sharing: 'SHARE',
};

/** The id of a member's description. */
export function memberId(owner: Owner | undefined, name: string, kind: keyof typeof KIND_CODES): string {
  const prefix = owner ? `${owner.context}:${owner.path.join('.')}.` : '';
  return anchorId(`${prefix}${name}:${KIND_CODES[kind]}`);
}

/** The ids of a member's description: the one that we link to, then ML-Doc 2's spelling of it. */
export function descriptionIds({ owner, name, spelling, kind }: Definition): string[] {
  const id = memberId(owner, name, kind);
  return spelling === undefined ? [id] : [id, memberId(owner, spelling, kind)];
}

/** The ids of a definition in a synopsis or an interface. */
export function specIds(definition: Definition): string[] {
  const { owner, name, kind } = definition;
  const ids = descriptionIds(definition);
  // ML-Doc 2 calls OS.Path just Path, and repeats the name of a substructure whose signature is written out.
  if (kind === 'structure' && owner) ids.push(memberId(owner, `${name}.${name}`, kind));
  else if (kind === 'structure' && name.includes('.')) ids.push(memberId(undefined, lastPart(name), kind));
  return ids.map((id) => `${id}:SPEC`);
}

/** Where links from this manual go: a member's description, or a module's line in its synopsis. */
export function definitionId({ owner, name, kind }: Definition): string {
  return memberId(owner, name, kind) + (owner ? '' : ':SPEC');
}

/** The ids that a source gives to the description of a name. */
export function bookmarkIds({ bookmarks = [] }: Binder): string[] {
  return bookmarks.map(anchorId);
}

export function headingId(label: string | undefined, ordinal: number | undefined): string {
  return anchorId(`section:${label ?? ordinal}`);
}

export function floatId(label: string): string {
  return anchorId(`float:${label}`);
}

/** The id of a heading that we supply, such as Synopsis, or of a letter in an index. */
export function partId(title: string): string {
  return `part:${title.toLowerCase().replace(/\s/g, '-')}`;
}

/** An id may hold no white space. Browsers match `#a%20b` with the id `a%20b`, so old links still work. */
export function anchorId(tag: string): string {
  return /\s/.test(tag) ? tag.replace(/\s/g, encodeURIComponent) : tag;
}

/** `path` is from the site's root, with `/` between its parts on every system. */
export function fileUrl(path: string): SiteUrl {
  return encoded(path, /[^\w./-]+/g) as SiteUrl;
}

/** For text that an author or a config gave as a URL. */
export function givenUrl(url: string): SiteUrl {
  return url as SiteUrl;
}

export function pageUrl(file: string, extension: OutputExtension = '.html'): SiteUrl {
  return fileUrl(file + extension);
}

/** The place with that id, on `page` or else on the page that shows the link. */
export function fragment(id: string, page?: SiteUrl): SiteUrl {
  return `${page ?? ''}#${encoded(id, /[^\w.:-]+/g)}` as SiteUrl;
}

export function definitionUrl(definition: Definition): SiteUrl {
  return fragment(definitionId(definition), pageUrl(definition.file));
}

/** With neither a label nor an ordinal, the page itself. */
export function headingUrl(file: string, label: string | undefined, ordinal: number | undefined): SiteUrl {
  const page = pageUrl(file);
  return label === undefined && ordinal === undefined ? page : fragment(headingId(label, ordinal), page);
}

/** `extension` is that of our own pages. Another manual is always a web site. */
export function targetUrl(target: Target, extension?: OutputExtension): SiteUrl {
  if (target.kind === 'manual') return givenUrl(target.manual.rootUrl);
  const { file } = target.kind === 'definition' ? target.definition : target;
  const page = target.manual ? givenUrl(target.manual.baseUrl + pageUrl(file)) : pageUrl(file, extension);
  const id = idOf(target);
  return id === undefined ? page : fragment(id, page);
}

function idOf(target: Exclude<Target, { kind: 'manual' }>): string | undefined {
  switch (target.kind) {
    case 'definition':
      return target.manual ? publishedId(target.definition) : definitionId(target.definition);
    case 'anchor':
      return target.manual ? target.tag : anchorId(target.tag);
    case 'page':
      return target.bookmark === undefined ? undefined : anchorId(target.bookmark);
    case 'section':
      return headingId(target.label, undefined);
    case 'float':
      return floatId(target.label);
  }
}

/** ML-Doc 2 may have built the other manual, so this is the one id that both write. */
function publishedId({ owner, name, spelling, kind }: Definition): string {
  return `${memberId(owner, spelling ?? name, kind)}:SPEC`;
}

function isRelative(url: string): boolean {
  return !url.startsWith('/') && !hasScheme(url);
}

/** Where a page is, which decides how it must write its URLs. */
export class Address {
  /** What leads from the page to the site's root: empty, or ending in `/`. */
  readonly toRoot: string;
  private readonly ownPrefix: string;

  /** Under a `<base>`, every relative URL starts from the root, and even `#id` leaves the page. */
  constructor(
    readonly url: SiteUrl,
    private readonly hasBase: boolean,
    toRoot = '../'.repeat(url.split('/').length - 1),
  ) {
    this.toRoot = hasBase ? '' : toRoot;
    this.ownPrefix = `${url}#`;
  }

  href(url: SiteUrl): string {
    if (url.startsWith('#')) return this.hasBase ? this.url + url : url;
    if (!this.hasBase && url.startsWith(this.ownPrefix)) return url.slice(this.url.length);
    return this.toRoot !== '' && isRelative(url) ? this.toRoot + url : url;
  }
}

/** Replacing is slow even where nothing matches, as it seldom does. */
function encoded(text: string, unsafe: RegExp): string {
  return unsafe.test(text) ? text.replace(unsafe, encode) : text;
}

function encode(text: string): string {
  // The round trip replaces a lone surrogate, which encodeURIComponent would throw on.
  const wellFormed = /[\ud800-\udfff]/.test(text)
    ? new TextDecoder().decode(new TextEncoder().encode(text))
    : text;
  return encodeURIComponent(wellFormed).replaceAll("'", '%27');
}

/** A file of code, or a line of it, by the pattern of `SourceURL`. */
export function hostedUrl(pattern: string, path: string, line: number | undefined): SiteUrl {
  const wanted = line === undefined ? pattern.replace(/#.*/, '') : pattern;
  return givenUrl(wanted.replaceAll('{line}', `${line ?? 1}`).replaceAll('{path}', fileUrl(path)));
}

export function hostedLineUrl(pattern: string, { source, offset }: Location): SiteUrl {
  return hostedUrl(pattern, source.path, source.position(offset).line);
}
