import { runsOf, splitAt } from '../../base/lists.ts';
import type { SignatureBody, SpecGroup, SpecHeading } from '../../document/modules.ts';
import { toSmlHeadings, toSmlSpecs } from '../../document/to-sml.ts';
import { groupsOf, someInline } from '../../document/walk.ts';
import { type Owner, within } from '../../modules/targets.ts';
import { describedNames, isDescribed } from './described.ts';
import { namedSignatureOf } from './members.ts';
import { authorsTopic, type Description, type Listing, type Part, prose } from './parts.ts';

/**
 * Which specs stand among the descriptions: only the `described`, after a listing of all; or `all`, where
 * neighbours with no description share a listing; or all, and each `apart`.
 */
export type SpecView = 'described' | 'all' | 'apart';

interface SpecsPlan {
  readonly owner: Owner;
  readonly view: SpecView;
  readonly unfoldings: Listing['unfoldings'];
}

type BodyEntry = Exclude<SignatureBody['entries'][number], SpecHeading>;

/** A whole signature, ahead of its descriptions. */
export function layOutListing(body: SignatureBody, unfoldings: Listing['unfoldings']): Part[] {
  const specs = toSmlSpecs(body);
  if (specs.length === 0) return [];
  const describedLater = describedNames(body);
  return [{ kind: 'listing', specs, describedLater, unfoldings, outlined: [], at: body.at }];
}

export function layOutSpecs(body: SignatureBody, plan: SpecsPlan): Part[] {
  const { view } = plan;
  const isShown = (entry: BodyEntry): boolean => view !== 'described' || partOf(entry, view) !== 'listing';
  const isSamePart = (first: BodyEntry, entry: BodyEntry): boolean =>
    entry.kind === 'break' || partOf(first, view) === partOf(entry, view);
  return splitAt(body.entries, (entry) => entry.kind === 'heading').flatMap(({ heading, items }): Part[] => {
    const runs = runsOf(items.filter(isShown), isSamePart);
    const parts = runs.flatMap((entries) => layOutRun({ ...body, entries }, plan));
    if (!heading) return parts;
    const { content } = heading;
    const isOnlyListed =
      view === 'described' && parts.length === 0 && !someInline(content, ({ kind }) => kind === 'bookmark');
    return isOnlyListed ? [] : [authorsTopic(content, parts)];
  });
}

function partOf(entry: BodyEntry, view: SpecView): Part['kind'] | undefined {
  if (entry.kind !== 'group') return entry.kind === 'note' ? 'prose' : undefined;
  return view === 'apart' || isDescribed(entry) ? 'descriptions' : 'listing';
}

function layOutRun(run: SignatureBody, plan: SpecsPlan): Part[] {
  const groups = groupsOf(run);
  const [first] = groups;
  if (!first) return prose(run.entries.flatMap((entry) => (entry.kind === 'note' ? entry.body : [])));
  if (partOf(first, plan.view) === 'descriptions')
    return [{ kind: 'descriptions', entries: describeEach(groups, plan) }];
  const specs = toSmlSpecs(run);
  while (specs.at(-1)?.kind === 'blank-line') specs.pop();
  const outlined = groups.flatMap((group) => group.specs);
  const { unfoldings } = plan;
  return [{ kind: 'listing', specs, describedLater: new Set(), unfoldings, outlined, at: first.at }];
}

function* describeEach(groups: readonly SpecGroup[], plan: SpecsPlan): Generator<Description> {
  for (const group of groups) yield describe(group, plan);
}

function describe(group: SpecGroup, plan: SpecsPlan): Description {
  const { specs, comment, at } = group;
  const { owner, view, unfoldings } = plan;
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
    // Those of a `@raise` are tentative, and have a sentence in the comment.
    raisers: values.filter(({ raises }) => raises.some(({ tentative }) => !tentative)),
    namesRaisers: values.length > 1,
    parts: specs.flatMap((spec) => {
      if (spec.kind === 'structure' && spec.signature.kind === 'body')
        return layOutSpecs(spec.signature, { ...plan, owner: within(owner, spec.name.text) });
      const signature = view === 'described' ? undefined : namedSignatureOf(spec);
      return (signature && unfoldings.get(signature.name)) ?? [];
    }),
    at,
  };
}
