import { posix } from 'node:path';
import type { Content, Inclusion, Interface, Section } from '../../document/document.ts';
import { plainText } from '../../document/plain-text.ts';
import type { Block, Inline } from '../../document/text.ts';
import { isBlock, signaturesOf } from '../../document/walk.ts';
import { flowTags } from './blocks.ts';
import { phraseMarkup } from './inline.ts';
import { moduleTag, quotationTags } from './modules.ts';
import { outlineTags } from './outline.ts';
import type { Sheet } from './sheet.ts';
import { simplifyModule } from './simplify.ts';
import { type Tag, tag, tagWith } from './tag.ts';

type WrittenDivision = Section | Interface | Inclusion;

/**
 * The content of a section. ML-Doc allows no paragraph after a division, so such paragraphs join that division,
 * or after an INCLFILE get a section of their own.
 */
export function contentTags(content: readonly Content[], title: string, sheet: Sheet): Tag[] {
  const opening: Block[] = [];
  const parts: { division: WrittenDivision; after: Block[] }[] = [];
  for (const item of content) {
    if (isBlock(item)) (parts.at(-1)?.after ?? opening).push(item);
    else parts.push({ division: item, after: [] });
  }
  return [
    ...flowTags(opening, sheet),
    ...parts.flatMap(({ division, after }) => {
      if (division.kind === 'section') return [sectionTag(division, [...division.content, ...after], sheet)];
      if (division.kind === 'interface')
        return interfaceTags({ ...division, discussion: [...division.discussion, ...after] }, sheet);
      const inclusion = inclusionTag(sheet.document.name, division.file);
      if (after.length === 0) return [inclusion];
      const heading = tag('HEAD', `${title}, continued`);
      return [
        inclusion,
        tagWith('SECTION', { NONUMBER: true, NOTOC: true }, heading, flowTags(after, sheet)),
      ];
    }),
  ];
}

/** Both are the names of documents. */
export function inclusionTag(from: string, file: string): Tag {
  return tagWith('INCLFILE', { FILE: posix.relative(posix.dirname(`/${from}`), posix.resolve('/', file)) });
}

function sectionTag(division: Section | Interface, content: readonly Content[], sheet: Sheet): Tag {
  const { numbered, inContents } =
    division.kind === 'section' ? division : { numbered: true, inContents: true };
  return tagWith(
    'SECTION',
    { LABEL: division.label, NONUMBER: !numbered, NOTOC: !inContents },
    tag('HEAD', phraseMarkup(division.heading, sheet)),
    contentTags(content, division.title.text, sheet),
  );
}

/** An INTERFACE holds just one module. With several, the introduction goes to the first and the discussion to the last. */
export function interfaceTags(item: Interface, sheet: Sheet): Tag[] {
  const { label, heading, seeAlso, introduction, modules, discussion } = item;
  if (modules.length === 0) {
    const links: Block[] = seeAlso.map((link) => ({ kind: 'paragraph', content: [link] }));
    return [sectionTag(item, [...links, ...introduction, ...discussion], sheet)];
  }
  return modules.map(simplifyModule).map(({ module, quotations }, index) => {
    const isFirst = index === 0;
    sheet.module = module;
    for (const quotation of quotations) sheet.quotations.push(quotation);
    return tagWith(
      'INTERFACE',
      { LABEL: isFirst && label },
      tag(
        'HEAD',
        isFirst ? phraseMarkup(heading, sheet) : ['The ', tag('CD', module.name.text), ` ${module.kind}`],
      ),
      isFirst &&
        seeAlso.length > 0 &&
        tag(
          'SEEALSO',
          seeAlso.flatMap((link) => seeAlsoTags(link, sheet)),
        ),
      flowTags(isFirst ? introduction : [], sheet),
      signaturesOf(module).flatMap((signature) => outlineTags(signature, sheet)),
      moduleTag(module, sheet),
      flowTags(index === modules.length - 1 ? discussion : [], sheet),
      quotationTags(quotations),
    );
  });
}

/** A SEEALSO holds only references, so anything else is a name from outside SML. */
function seeAlsoTags(link: Inline, sheet: Sheet): Tag[] {
  const model = sheet.dtd.elements.get('SEEALSO')?.model();
  const markup = phraseMarkup([link], sheet);
  const tags = markup.filter((each): each is Tag => typeof each !== 'string' && !!model?.names(each.name));
  return tags.length === markup.length ? tags : [tagWith('IDREF', { NOINDEX: true }, plainText([link]))];
}
