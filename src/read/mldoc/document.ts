import { posix } from 'node:path';
import type { Diagnostics } from '../../base/diagnostics.ts';
import type { SourceFile } from '../../base/source-file.ts';
import type {
  Content,
  Document,
  Inclusion,
  Interface,
  PartialDate,
  Section,
} from '../../document/document.ts';
import type { Module } from '../../document/modules.ts';
import type { Inline } from '../../document/text.ts';
import type { Element, Node, ParsedDocument } from '../../syntax/sgml/tree.ts';
import { buildBlocks } from './blocks.ts';
import {
  attribute,
  Children,
  isElement,
  type MldocContext,
  numberAttribute,
  spelledText,
} from './elements.ts';
import { buildPhrase } from './inline.ts';
import { buildModule, MODULE_ELEMENTS } from './modules.ts';
import { commentedTypes, lifted } from './strays.ts';

interface FileContext extends MldocContext {
  readonly name: string;
  divisionCount: number;
}

export function buildDocument(
  name: string,
  source: SourceFile,
  parsed: ParsedDocument,
  diagnostics: Diagnostics,
): Document {
  const context: FileContext = { parsed, diagnostics, name, divisionCount: 0 };
  const children = new Children(parsed.root);
  const title = spelledText(children.take('TITLE')?.children ?? []);
  const version = children.takeAll('VERSION').at(-1);
  return {
    name,
    source,
    syntax: 'mldoc',
    title: title.text === '' ? { text: name } : title,
    authors: children.takeAll('AUTHOR').map((author) => ({
      name: attribute(author, 'NAME') ?? '',
      email: attribute(author, 'EMAIL'),
      ...dateOf(author, context),
    })),
    version: version && { id: attribute(version, 'VERID'), ...dateOf(version, context) },
    copyrights: children.takeAll('COPYRIGHT').map((copyright) => ({
      owner: attribute(copyright, 'OWNER') ?? '',
      year: numberAttribute(copyright, 'YEAR'),
    })),
    body: buildContent(children.rest(), context),
  };
}

function dateOf(element: Element, { diagnostics }: MldocContext): PartialDate {
  const upTo = (name: string, most: number): number | undefined => {
    const value = numberAttribute(element, name);
    if (value === undefined || (value >= 1 && value <= most)) return value;
    diagnostics.warning(
      'markup-bad-date',
      element.at,
      `${name} is ${value}; give a number from 1 to ${most}`,
    );
    return undefined;
  };
  return { year: numberAttribute(element, 'YEAR'), month: upTo('MONTH', 12), day: upTo('DAY', 31) };
}

function buildContent(nodes: readonly Node[], context: FileContext): Content[] {
  const content: Content[][] = [];
  let run: Node[] = [];
  for (const node of lifted(nodes, MODULE_ELEMENTS)) {
    if (
      node.kind === 'element' &&
      isElement(node, ['SECTION', 'INTERFACE', 'INCLFILE', ...MODULE_ELEMENTS])
    ) {
      content.push(buildBlocks(run, context), buildDivision(node, context));
      run = [];
    } else {
      run.push(node);
    }
  }
  content.push(buildBlocks(run, context));
  return content.flat();
}

function buildDivision(element: Element, context: FileContext): Content[] {
  if (element.name === 'INCLFILE') return buildInclusion(element, context);
  if (element.name === 'SECTION') return [buildSection(element, context)];
  // A module that has lost its INTERFACE gets one with no heading.
  return [
    buildInterface(element.name === 'INTERFACE' ? element : { ...element, children: [element] }, context),
  ];
}

function takeHeading(
  element: Element,
  children: Children,
  context: FileContext,
): Pick<Section, 'heading' | 'title' | 'label' | 'ordinal' | 'at'> {
  const head = children.take('HEAD')?.children ?? [];
  return {
    heading: buildPhrase(head, context),
    title: spelledText(head.filter((node) => !isElement(node, ['INDEX']))),
    label: attribute(element, 'LABEL'),
    ordinal: context.divisionCount++,
    at: element.at,
  };
}

function buildSection(element: Element, context: FileContext): Section {
  const children = new Children(element);
  const numbered = !element.attributes.has('NONUMBER');
  return {
    kind: 'section',
    ...takeHeading(element, children, context),
    numbered,
    inContents: numbered || !element.attributes.has('NOTOC'),
    content: buildContent(children.rest(), context),
  };
}

function buildInterface(element: Element, context: FileContext): Interface {
  const children = new Children(element);
  const heading = takeHeading(element, children, context);
  const seeAlso = children.takeAll('SEEALSO').flatMap((list) => buildSeeAlso(list, context));
  const modules: Module[] = [];
  const before: Node[] = [];
  const after: Node[] = [];
  for (const node of children.rest()) {
    if (node.kind === 'element' && isElement(node, MODULE_ELEMENTS)) {
      const parts = new Children(node);
      modules.push(buildModule(node, parts, context));
      for (const stray of [...parts.rest(), ...commentedTypes(node)]) after.push(stray);
    } else {
      (modules.length === 0 ? before : after).push(node);
    }
  }
  const introduction = buildBlocks(before, context);
  const built: Interface = {
    kind: 'interface',
    ...heading,
    seeAlso,
    introduction,
    modules,
    discussion: buildBlocks(after, context),
  };
  const name = modules[0]?.name;
  if (built.heading.length > 0 || !name) return built;
  return { ...built, heading: [{ kind: 'text', text: name.text, at: name.at }], title: { text: name.text } };
}

/** Renderers put commas between the entries, so the author's own are dropped. */
function buildSeeAlso(list: Element, context: MldocContext): Inline[] {
  return list.children
    .filter((node) => node.kind !== 'text' || /[^\s,]/.test(node.text))
    .flatMap((node) => buildPhrase([node], context));
}

function buildInclusion(element: Element, { name, diagnostics }: FileContext): Inclusion[] {
  const file = attribute(element, 'FILE')?.replace(/\.mldoc$/, '');
  if (file === undefined) {
    if (element.attributes.has('FILE'))
      diagnostics.warning('missing-inclusion', element.at, 'FILE is empty; name a source');
    return [];
  }
  return [
    {
      kind: 'inclusion',
      file: posix.isAbsolute(file) ? file : posix.join(posix.dirname(name), file),
      at: element.at,
    },
  ];
}
