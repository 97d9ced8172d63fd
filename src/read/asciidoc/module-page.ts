import { posix } from 'node:path';
import type { Interface } from '../../document/document.ts';
import type { Module } from '../../document/modules.ts';
import { plainText } from '../../document/plain-text.ts';
import type { Block, CodeBlock, Inline } from '../../document/text.ts';
import type { WrittenSection } from './blocks.ts';
import { withBookmarks } from './comment.ts';
import type { ModulePage, PageReading } from './context.ts';
import { ModuleBuilder } from './modules.ts';
import { flattened, isListing, PageParts } from './parts.ts';
import { type ModuleHeader, readSynopsis } from './synopsis.ts';

/** What follows the heading of an interface. */
type InterfaceContent = Pick<
  Interface,
  'introduction' | 'modules' | 'discussion' | 'seeAlso' | 'replacedLinks'
>;

/** Nothing, unless the page has a Synopsis that declares modules. */
export function readModulePage(
  whole: WrittenSection,
  { name, manual, diagnostics }: PageReading,
): InterfaceContent | undefined {
  const parts = new PageParts(whole.subsections);
  const listing = parts.peek('synopsis')[0]?.blocks.find(isListing);
  const synopsis = listing && readSynopsis(listing, diagnostics);
  const subject = synopsis && subjectOf(synopsis.headers, posix.basename(name), plainText(whole.heading));
  if (!listing || !synopsis || !subject) return undefined;

  const page: ModulePage = { diagnostics, at: whole.at, replacedLinks: [] };
  const builder = new ModuleBuilder(synopsis.headers, parts, page);
  const built = builder.build(subject, (header) =>
    manual.isPage(posix.join(posix.dirname(name), pageNameOf(header))),
  );
  // Our Synopsis shows no comments, so one that has any is kept as well.
  const unshown = synopsis.hasComments ? [listing] : [];
  parts.revise('synopsis', (section) => ({
    ...section,
    blocks: section.blocks.flatMap((block) => (block === listing ? unshown : block)),
  }));
  // A named argument has no specs of its own to bear its description.
  const opening = [
    ...parts.take('synopsis').flatMap((section) => flattened(section).slice(1)),
    ...(subject.kind === 'functor' ? parts.take('argument-description') : []).flatMap((section) =>
      flattened({ ...section, bookmark: undefined }),
    ),
  ];
  const seeAlso = takeSeeAlso(parts);
  return {
    introduction: [...whole.blocks, ...opening],
    modules: built.map((module, index) => (index === 0 ? marked(module, parts.bookmarks) : module)),
    discussion: [
      ...parts.rest().flatMap((section) => flattened(section)),
      ...listingOf([...builder.unused], listing),
    ],
    seeAlso,
    replacedLinks: page.replacedLinks,
  };
}

/** Links to the sections that we lay out afresh lead to the Synopsis. */
function marked(module: Module, bookmarks: readonly string[]): Module {
  const name = withBookmarks(module.name, bookmarks);
  return module.kind === 'signature'
    ? { ...module, name, body: { ...module.body, name } }
    : { ...module, name };
}

/** `sig-ORD_SET`, `str-Atom` or `fun-HashSetFn`. */
function pageNameOf({ kind, name }: ModuleHeader): string {
  return `${kind.slice(0, 3)}-${name.text}`;
}

function subjectOf(headers: readonly ModuleHeader[], file: string, title: string): ModuleHeader | undefined {
  const words = new Set(title.split(/[^\w']/));
  return (
    headers.find((header) => pageNameOf(header) === file) ??
    headers.find(({ kind, name }) => words.has(name.text) && words.has(kind)) ??
    headers.find(({ kind }) => kind !== 'signature') ??
    headers[0]
  );
}

/** For the modules of a Synopsis that are at home on other pages. */
function listingOf(headers: readonly ModuleHeader[], { at }: CodeBlock): Block[] {
  if (headers.length === 0) return [];
  const text = headers.map((header) => header.text).join('\n');
  return [
    { kind: 'subheading', content: [{ kind: 'text', text: 'Related modules', at }] },
    { kind: 'code-block', language: 'sml', content: [{ kind: 'text', text, at }], at },
  ];
}

/** Only if it is links and commas. */
function takeSeeAlso(parts: PageParts): Inline[] {
  const sections = parts.peek('see-also');
  const blocks = sections.flatMap((section) => flattened(section).slice(1));
  const inlines = blocks.flatMap((block) => (block.kind === 'paragraph' ? block.content : []));
  const links = inlines.filter((inline) => inline.kind !== 'text' || /[^\s,]/.test(inline.text));
  if (
    blocks.some(({ kind }) => kind !== 'paragraph') ||
    links.some(({ kind }) => kind !== 'page-reference' && kind !== 'url')
  )
    return [];
  parts.take('see-also');
  return links;
}
