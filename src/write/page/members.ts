import { plural } from '../../base/text.ts';
import type { NamedSignature, SignatureBody, Spec } from '../../document/modules.ts';
import { groupsWithin } from '../../document/walk.ts';
import type { ListedMember } from '../../modules/listing.ts';
import type { Target } from '../../modules/targets.ts';
import type { Name } from '../../syntax/sml/ast.ts';
import { printSpecs } from '../../syntax/sml/print.ts';
import type { Listing, Members } from './parts.ts';
import type { PagePlan } from './plan.ts';

// Without a limit, a large signature would be repeated in full on the page of every module that names it.
const MOST_MEMBERS = 400;

/** Shows what named signatures bring to one page, for as long as the page has room. */
export class Unfolder {
  private room = MOST_MEMBERS;

  constructor(private readonly plan: PagePlan) {}

  /** For the page's own module, unless the page describes the signature too. A proof shows only its source. */
  open(signature: Name): Members | undefined {
    const { document, links, medium } = this.plan;
    const home = links.targets.get(signature);
    const isHere = home?.kind === 'definition' && !home.manual && home.definition.file === document.name;
    return isHere || medium === 'proof' ? this.folded(signature) : this.unfold(signature, true);
  }

  /** Only the web can fold things away. Elsewhere they would bury the page's own text, so the link must do. */
  folded(name: Name): Members | undefined {
    return this.plan.medium === 'web' ? this.unfold(name, false) : undefined;
  }

  /** For the includes and substructures of a signature. A module that only includes has no other members to show. */
  within(body: SignatureBody, isOwn: boolean): Map<Name, Members> {
    const specs = groupsWithin(body).flatMap((group) => group.specs);
    const isOpen = isOwn && specs.every(({ kind }) => kind === 'include');
    const unfoldings = new Map<Name, Members>();
    for (const { name } of specs.flatMap((spec) => namedSignatureOf(spec) ?? [])) {
      const members = isOpen ? this.open(name) : this.folded(name);
      if (members) unfoldings.set(name, members);
    }
    return unfoldings;
  }

  private unfold(name: Name, open: boolean): Members | undefined {
    const { links, medium } = this.plan;
    const members = this.take(() => links.members(name), name.text, links.targets.get(name));
    if (!members || members.namesOnly || medium !== 'web') return members && { ...members, open };
    // One level more, since a `where type` may be about a substructure.
    const entries = members.entries.map(({ member }) => {
      const { spec, targets } = member;
      if (spec.kind !== 'structure') return { member };
      return { member, inner: this.take(() => member.members(), spec.name.text, targets.get(spec.name)) };
    });
    return { ...members, open, entries };
  }

  private take(
    list: () => readonly ListedMember[] | undefined,
    owner: string,
    home: Target | undefined,
  ): Members | undefined {
    const all = this.room > 0 ? list() : undefined;
    if (!all?.length) return undefined;
    const entries = all.slice(0, this.room).map((member) => ({ member }));
    this.room -= entries.length;
    const count = plural(all.filter(({ spec }) => spec.kind !== 'sharing').length, 'member');
    const namesOnly = all.every(({ isSketch }) => isSketch);
    const omitted = all.length - entries.length;
    return { kind: 'members', count, owner, namesOnly, open: false, entries, omitted, home };
  }
}

/** For a list with no types. */
export function namesOf({ entries }: Members): { text: string; target: Target | undefined }[] {
  return entries.flatMap(({ member: { spec, targets } }) =>
    printSpecs([spec], Infinity)
      .flat()
      .flatMap(({ kind, name }) =>
        kind === 'binder' && name ? { text: name.text, target: targets.get(name) } : [],
      ),
  );
}

/** Where nothing folds, what the `include`s of a listing bring stands after it. */
export function includedBy({ specs, unfoldings }: Listing): Members[] {
  return specs.flatMap((spec) =>
    spec.kind === 'include' && spec.signature.kind === 'named'
      ? (unfoldings.get(spec.signature.name) ?? [])
      : [],
  );
}

export function namedSignatureOf(spec: Spec): NamedSignature | undefined {
  return 'signature' in spec && spec.signature.kind === 'named' ? spec.signature : undefined;
}
