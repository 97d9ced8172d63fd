import type { Inline, Reference } from '../document/text.ts';
import type { Name, Spec } from '../syntax/sml/ast.ts';
import type { Clause, Environment, Member } from './environment.ts';
import { NameLinker } from './name-linker.ts';
import { realizedSpec } from './realize.ts';
import type { Resolver } from './resolver.ts';
import type { Target } from './targets.ts';
import { visitType, visitUses } from './uses.ts';

export interface ListedMember {
  /** One member, with its `where type`s applied; or a constraint, or an `include` of what is not known. */
  readonly spec: Spec;
  /** For the names that it uses. Those that it binds lead to their descriptions. */
  readonly targets: ReadonlyMap<Name | Reference, Target>;
  readonly summary: readonly Inline[];
  /** No more than its name is known, as in the Basis. */
  readonly isSketch?: boolean;
  /** Those of a substructure. In a faulty manual they may go on without end. */
  members(): readonly ListedMember[] | undefined;
}

/** In order. Those of which only the names are known count only where there are no others. */
export function listMembers(
  environment: Environment | undefined,
  resolver: Resolver,
  opener?: Environment,
): ListedMember[] | undefined {
  if (!environment) return undefined;
  // A structure that opens another may declare some of its names again.
  const visible = environment.members.filter(
    ({ namespace, name }) => opener?.member(namespace, name)?.frame.depth !== 0,
  );
  const members = visible.filter(({ frame }) => !frame.origin.sketch);
  const clauses = environment.clauses.filter(
    ({ spec, frame }) => !frame.origin.sketch && (spec.kind !== 'include' || isUnknown(spec, environment)),
  );
  const lister = new MemberLister(resolver);
  if (members.length + clauses.length === 0) return visible.map((member) => lister.member(member));
  return [
    ...clauses.map((clause) => ({ place: (clause.scope.to ?? 0) - 0.5, listed: lister.clause(clause) })),
    ...members.map((member) => ({ place: member.position, listed: lister.member(member) })),
  ]
    .sort((a, b) => a.place - b.place)
    .map(({ listed }) => listed);
}

function isUnknown({ signature }: Extract<Spec, { kind: 'include' }>, { unknown }: Environment): boolean {
  return signature.kind === 'named' && unknown.has(signature.name.text);
}

class MemberLister {
  private readonly linker: NameLinker;

  constructor(private readonly resolver: Resolver) {
    // A fault is reported on the page where it is written, and not again here.
    this.linker = new NameLinker(
      resolver.manuals,
      (reference, scope) => resolver.resolve({ ...reference, tentative: true }, scope).target,
    );
  }

  clause({ spec, scope, frame }: Clause): ListedMember {
    visitUses(spec, scope, this.linker, () => frame.environment);
    return { spec, targets: this.linker.targets, summary: [], members: () => undefined };
  }

  member(member: Member): ListedMember {
    const { linker, resolver } = this;
    const { binding } = member;
    const spec = realizedSpec(member);
    visitUses(binding, member.scope, linker, () => member.inside());
    for (const { where, scope } of member.realizations) visitType(where.definition, scope, linker);
    if (spec.kind === 'structure')
      for (const { name } of spec.signature.whereTypes) linker.subject('type', name, member.inside());
    linker.set(binding.name, resolver.manuals.targetOf(member));
    for (const { name } of binding.kind === 'datatype' ? binding.constructors : [])
      linker.set(name, resolver.manuals.targetOf(member.constructorNamed(name)));
    return {
      spec,
      targets: linker.targets,
      summary: resolver.overview.inlinesOf(member.frame.origin.summaryOf?.(binding.name)),
      isSketch: member.frame.origin.sketch,
      members: () => listMembers(member.inside(), resolver),
    };
  }
}
