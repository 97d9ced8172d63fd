import type { Content, Inclusion } from '../../document/document.ts';
import type { Block } from '../../document/text.ts';
import { layOutInterface } from './interface.ts';
import type { Division, Part } from './parts.ts';
import { isPrinted, type PagePlan } from './plan.ts';

export function layOutPage(plan: PagePlan): Part[] {
  return layOutContent(plan.document.body, plan);
}

/** A heading that covers the whole page, or that repeats its title, stands for the title. */
export function titleDivision(parts: readonly Part[], title: string): Division | undefined {
  const [first] = parts;
  if (first?.kind !== 'division') return undefined;
  const { text } = first.source.title;
  return text !== '' && (parts.length === 1 || text === title) ? first : undefined;
}

function layOutContent(content: readonly Content[], plan: PagePlan): Part[] {
  const parts: Part[] = [];
  let blocks: Block[] = [];
  let inclusions: Inclusion[] = [];
  for (const item of content) {
    const last = parts.at(-1)?.kind;
    if (item.kind === 'section') {
      parts.push({ kind: 'division', source: item, parts: layOutContent(item.content, plan) });
    } else if (item.kind === 'interface') {
      parts.push({ kind: 'division', source: item, parts: layOutInterface(item, plan) });
    } else if (item.kind === 'inclusion') {
      // A book takes the page in, where the others would only list it again.
      if (item.implied && !isPrinted(plan)) continue;
      if (last !== 'inclusions') {
        inclusions = [];
        parts.push({ kind: 'inclusions', inclusions });
      }
      inclusions.push(item);
    } else {
      if (last !== 'prose') {
        blocks = [];
        parts.push({ kind: 'prose', blocks });
      }
      blocks.push(item);
    }
  }
  return parts;
}
