import { Refusal } from '../../base/diagnostics.ts';
import { LIMITS } from '../../base/limits.ts';
import type { Location } from '../../base/source-file.ts';
import type { Content, Document, PartialDate } from '../../document/document.ts';
import type { Block, Inline } from '../../document/text.ts';
import { divisionsOf, isBlock } from '../../document/walk.ts';
import type { Links } from '../../modules/links.ts';
import type { Dtd } from '../../syntax/sgml/dtd/dtd.ts';
import { Anchors } from './anchors.ts';
import { contentTags } from './divisions.ts';
import { quoteAttribute } from './escape.ts';
import { serialize } from './serialize.ts';
import { Sheet } from './sheet.ts';
import type { Quotation } from './simplify.ts';
import { spelled, type Tag, type TagAttributes, tag, tagWith } from './tag.ts';

/** Writes documents of any syntax as SGML that is valid for ML-Doc 2. */
export class MldocWriter {
  readonly anchors: Anchors;

  /** `documents` are all that will be written, since they may link to each other. */
  constructor(
    documents: readonly Document[],
    private readonly dtd: Dtd,
  ) {
    this.anchors = new Anchors(documents);
  }

  /** For writing a document piece by piece. */
  sheet(document: Document, links: Links): Sheet {
    return new Sheet(document, links, this.anchors, this.dtd);
  }

  /** The text declares the entities that the DTD lacks. `quotations` are the SML that it has no markup for. */
  write(document: Document, links: Links): { text: string; quotations: readonly Quotation[] } {
    const sheet = this.sheet(document, links);
    const tags = [...headerTags(document), ...contentTags(bodyOf(sheet), document.title.text, sheet)];
    refuseIfTooDeep(tags, divisionsOf(document.body)[0]?.at ?? document.source.at(0));
    const declarations = Array.from(sheet.entities, ([name, text]) => `  ${entityDeclaration(name, text)}\n`);
    const subset = declarations.length > 0 ? ` [\n${declarations.join('')}]` : '';
    const text = `<!DOCTYPE ML-DOC SYSTEM${subset}>\n\n${serialize(tags, { dtd: this.dtd, syntax: 'sgml' })}\n`;
    return { text, quotations: sheet.quotations };
  }
}

export function entityDeclaration(name: string, text: string): string {
  return `<!ENTITY ${name} SDATA ${quoteAttribute(text).replaceAll('%', '&#37;')}>`;
}

function refuseIfTooDeep(tags: readonly Tag[], at: Location): void {
  const depth = depthOf(tag('ML-DOC', tags));
  if (depth <= LIMITS.nesting) return;
  const cause = `as ML-Doc this nests ${depth} elements, three for each substructure or list, and the limit is ${LIMITS.nesting}`;
  throw new Refusal('limit-exceeded', at, `${cause}; flatten it`);
}

function depthOf({ children }: Tag): number {
  return (
    1 +
    children.reduce((most, child) => (typeof child === 'string' ? most : Math.max(most, depthOf(child))), 0)
  );
}

function headerTags({ title, authors, version, copyrights }: Document): Tag[] {
  const date = ({ year, month, day }: PartialDate): TagAttributes => ({ YEAR: year, MONTH: month, DAY: day });
  const credits = [
    ...authors.map((author) =>
      tagWith('AUTHOR', { NAME: author.name, EMAIL: author.email ?? '', ...date(author) }),
    ),
    ...(version ? [tagWith('VERSION', { VERID: version.id, ...date(version) })] : []),
    ...copyrights.map(({ owner, year }) => tagWith('COPYRIGHT', { OWNER: owner, YEAR: year })),
  ];
  return [tag('TITLE', spelled(title)), ...credits.filter(({ attributes }) => attributes.YEAR !== undefined)];
}

/** Those elements require a year, so a credit that has none becomes a closing paragraph. */
function undatedCredits({ authors, version, copyrights, source }: Document): Block[] {
  const undated = ({ year }: PartialDate): boolean => year === undefined;
  const lines = [
    ...authors.filter(undated).map(({ name, email }) => `By ${name}${email ? ` (${email})` : ''}`),
    ...(version?.id && undated(version) ? [`Version ${version.id}`] : []),
    ...copyrights.filter(undated).map(({ owner }) => `Copyright © ${owner}`),
  ];
  return lines.map((text) => ({ kind: 'paragraph', content: [{ kind: 'text', text, at: source.at(0) }] }));
}

/** A source begins with a heading, which is also where links to the whole page lead. */
function bodyOf({ document, anchors }: Sheet): readonly Content[] {
  const { name, title, source } = document;
  const at = source.at(0);
  const top: Inline[] = anchors.tagOf(name) === undefined ? [] : [{ kind: 'bookmark', id: '', at }];
  const content = [...document.body, ...undatedCredits(document)];
  const [first, ...rest] = content;
  if (first?.kind === 'section' || first?.kind === 'interface')
    return [{ ...first, heading: [...top, ...first.heading] }, ...rest];
  if (top.length === 0 && !(first && isBlock(first))) return content;
  const heading: Inline[] = [...top, { kind: 'text', text: title.text, at }];
  return [{ kind: 'section', heading, title, ordinal: 0, at, numbered: true, inContents: true, content }];
}
