import { describedNames, isDescribed } from '../../document/described.ts';
import type { SignatureBody, SpecBreak, SpecGroup, SpecHeading } from '../../document/modules.ts';
import { toSmlHeadings, toSmlSpecs } from '../../document/to-sml.ts';
import { groupsOf, someInline } from '../../document/walk.ts';
import { type Owner, within } from '../../modules/targets.ts';
import { authorsTopic, type Description, type Part, prose, splitAt } from './parts.ts';

/**
 * Which specs stand among the descriptions: only the `described`, after a listing of all; or `all`, where
 * neighbours with no description share a listing; or all, and each `apart`.
 */
export type SpecView = 'described' | 'all' | 'apart';

type BodyEntry = Exclude<SignatureBody['entries'][number], SpecHeading>;

/** A whole signature, ahead of its descriptions. */
export function layOutListing(body: SignatureBody): Part[] {
  const specs = toSmlSpecs(body);
  if (specs.length === 0) return [];
  return [{ kind: 'listing', specs, describedLater: describedNames(body), outlined: [], at: body.at }];
}

export function layOutSpecs(body: SignatureBody, owner: Owner, view: SpecView): Part[] {
  return splitAt(body.entries, (entry) => entry.kind === 'heading').flatMap(({ heading, items }): Part[] => {
    const parts = runsOf(items, view).flatMap((run) => layOutRun({ ...body, entries: run }, owner, view));
    if (!heading) return parts;
    const { content } = heading;
    const isOnlyListed =
      view === 'described' && parts.length === 0 && !someInline(content, ({ kind }) => kind === 'bookmark');
    return isOnlyListed ? [] : [authorsTopic(content, parts)];
  });
}

function partKindOf(
  entry: Exclude<BodyEntry, SpecBreak>,
  view: SpecView,
): 'prose' | 'descriptions' | 'listing' {
  if (entry.kind === 'note') return 'prose';
  return view === 'apart' || isDescribed(entry) ? 'descriptions' : 'listing';
}

/** Neighbours that make one part. A run neither begins nor ends with a break. */
function runsOf(entries: readonly BodyEntry[], view: SpecView): BodyEntry[][] {
  const runs: BodyEntry[][] = [];
  let kind: Part['kind'] | undefined;
  let gap: SpecBreak | undefined;
  for (const entry of entries) {
    if (entry.kind === 'break') {
      if (entry.blankLine) gap = entry;
      continue;
    }
    const next = partKindOf(entry, view);
    if (next === 'listing' && view === 'described') continue;
    if (next === kind) runs.at(-1)?.push(...(gap ? [gap] : []), entry);
    else runs.push([entry]);
    [kind, gap] = [next, undefined];
  }
  return runs;
}

function layOutRun(run: SignatureBody, owner: Owner, view: SpecView): Part[] {
  const groups = groupsOf(run);
  const [first] = groups;
  if (!first) return prose(run.entries.flatMap((entry) => (entry.kind === 'note' ? entry.body : [])));
  if (partKindOf(first, view) === 'descriptions')
    return [{ kind: 'descriptions', entries: groups.map((group) => describe(group, owner, view)) }];
  const outlined = groups.flatMap(({ specs }) => specs);
  return [{ kind: 'listing', specs: toSmlSpecs(run), describedLater: new Set(), outlined, at: first.at }];
}

function describe(group: SpecGroup, owner: Owner, view: SpecView): Description {
  const { specs, comment, at } = group;
  const values = specs.filter((spec) => spec.kind === 'value');
  return {
    subjects: specs,
    owner,
    heading: toSmlHeadings(specs),
    role: view === 'described' ? 'description' : isDescribed(group) ? 'both' : 'spec',
    comment,
    constructors: specs
      .flatMap((spec) => (spec.kind === 'datatype' ? spec.constructors : []))
      .filter((entry) => entry.comment.length > 0),
    raisers: values.filter(({ raises }) => raises.length > 0),
    namesRaisers: values.length > 1,
    parts: specs.flatMap((spec) =>
      spec.kind === 'structure' && spec.signature.kind === 'body'
        ? layOutSpecs(spec.signature, within(owner, spec.name.text), view)
        : [],
    ),
    at,
  };
}
