import type { Location } from '../../base/source-file.ts';
import type { Document } from '../../document/document.ts';
import { mathOf } from '../../document/formula.ts';
import type { Block, Inline } from '../../document/text.ts';
import { groupsWithin, modulesOf, signaturesOf, walkDocument } from '../../document/walk.ts';
import type { Anchors } from './anchors.ts';
import { ASIDES } from './blocks.ts';

/** Markup that ML-Doc lacks. Its words are kept. */
export interface Loss {
  /** What it is, and what takes its place. */
  readonly change: string;
  readonly at: Location;
}

const ANCHOR = 'an anchor within one page; one that nothing links to is dropped';

/** What writing a document as ML-Doc does to its prose. */
export function lossesOf(document: Document, anchors: Anchors): Loss[] {
  const losses: Loss[] = [];
  const isDropped = (id: string): boolean => anchors.tagOf(document.name, id) === undefined;
  // Few nodes know their place, so each takes that of the next one that does.
  const waiting: string[] = [];
  let here = document.source.at(0);
  const settle = (): number => losses.push(...waiting.splice(0).map((change) => ({ change, at: here })));
  const visit = (node: Block | Inline): void => {
    const change = node.kind === 'bookmark' && isDropped(node.id) ? ANCHOR : changeOf(node);
    if (change) waiting.push(change);
    const placed = node.kind === 'image' ? node.file : node;
    if (!('at' in placed)) return;
    here = placed.at;
    settle();
  };
  walkDocument(document, { block: visit, inline: visit });
  settle();

  for (const module of modulesOf(document)) {
    const signatures = signaturesOf(module);
    for (const entry of signatures.flatMap((each) => (each.kind === 'body' ? each.entries : [])))
      if (entry.kind === 'heading')
        losses.push({ change: 'a heading between specs; the introduction lists it', at: entry.at });
    const specs = signatures.flatMap(groupsWithin).flatMap((group) => group.specs);
    const names = [module, ...specs].flatMap((each) => ('name' in each ? [each.name] : []));
    for (const { bookmarks, at } of names)
      if (bookmarks?.some(isDropped)) losses.push({ change: ANCHOR, at });
  }
  return losses;
}

function changeOf(node: Block | Inline): string | undefined {
  switch (node.kind) {
    case 'formula':
      return mathOf(node) ? undefined : 'a formula like this; it is shown as its source';
    case 'footnote':
      return 'a footnote; its text stands in parentheses';
    case 'url':
      return node.inSite && 'a link to a file that the site carries; only its words are kept';
    case 'line-break':
      return 'a line break; the lines are joined';
    case 'style':
      return node.style === 'struck' ? 'struck-out text; it is labelled so, in brackets' : undefined;
    case 'image':
      return 'an image in the text; it becomes a FLOAT';
    case 'subheading':
      return 'a heading here; it becomes a bold paragraph';
    case 'quotation':
      return 'a quotation; it becomes a DESCRIP';
    case 'aside':
      return ASIDES[node.role] ? undefined : 'an admonition; it becomes a DESCRIP';
    case 'list':
      return node.numbers || node.numerals
        ? 'a list that does not count 1, 2, 3; it becomes a DESCRIP'
        : undefined;
    case 'rule':
      return 'a rule; it is dropped';
    default:
      return undefined;
  }
}
