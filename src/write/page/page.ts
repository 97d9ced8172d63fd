import { runsOf } from '../../base/lists.ts';
import type { Content } from '../../document/document.ts';
import { isBlock } from '../../document/walk.ts';
import { listInclusions } from './directory.ts';
import { layOutInterface } from './interface.ts';
import { Unfolder } from './members.ts';
import { type Division, type Part, prose } from './parts.ts';
import type { PagePlan } from './plan.ts';

export function layOutPage(plan: PagePlan): Part[] {
  return layOutContent(plan.document.body, plan, new Unfolder(plan));
}

/** A heading that covers the whole page, or that repeats its title, stands for the title. */
export function titleDivision(parts: readonly Part[], title: string): Division | undefined {
  const [first] = parts;
  if (first?.kind !== 'division') return undefined;
  const { text } = first.source.title;
  return text !== '' && (parts.length === 1 || text === title) ? first : undefined;
}

function layOutContent(content: readonly Content[], plan: PagePlan, unfolder: Unfolder): Part[] {
  const isSameRun = (a: Content, b: Content): boolean =>
    isBlock(a) ? isBlock(b) : a.kind === 'inclusion' && b.kind === 'inclusion';
  return runsOf(content, isSameRun).flatMap((run): Part[] => {
    const [first] = run;
    if (first.kind === 'section')
      return [{ kind: 'division', source: first, parts: layOutContent(first.content, plan, unfolder) }];
    if (first.kind === 'interface')
      return [{ kind: 'division', source: first, parts: layOutInterface(first, plan, unfolder) }];
    if (first.kind !== 'inclusion') return prose(run.filter(isBlock));
    const inclusions = run.filter((item) => item.kind === 'inclusion');
    return [{ kind: 'inclusions', inclusions, entries: listInclusions(inclusions, plan) }];
  });
}
