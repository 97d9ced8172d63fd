import type { Diagnostics } from '../../base/diagnostics.ts';
import { isNameReference } from '../../document/names.ts';
import { type Environment, Member } from '../../modules/environment.ts';
import { Lookup, queryOf } from '../../modules/lookup.ts';
import { type UseVisitor, visitUses } from '../../modules/uses.ts';

/** A spec may use only the types and structures that come before it. */
export function checkOrder(environment: Environment, diagnostics: Diagnostics): void {
  // What we cannot see may have the name too.
  if (environment.unknown.size > 0) return;
  const reported = new Set<Member>();
  const visitorFor = (user?: Member): UseVisitor => ({
    subject: () => undefined,
    use(kind, name, scope) {
      if (kind === 'signature' || (isNameReference(name) && (name.home || name.manual))) return;
      const lookup = new Lookup(scope.library);
      const query = queryOf([kind], name.text);
      const { later } = lookup.head(scope, query);
      if (!(later instanceof Member) || later === user || reported.has(later)) return;
      if (later === user?.environment.holder || lookup.inScope(undefined, query) || lookup.foundHomeless)
        return;
      // A `where type` on an include cannot see what that brings, and no move would help.
      if (later.via && !user) return;
      reported.add(later);
      const { line } = later.binding.name.at.source.position(later.binding.name.at.offset);
      const place = later.via ? `from ${later.via}` : `on line ${line}`;
      const areDatatypes = user?.binding.kind === 'datatype' && later.binding.kind === 'datatype';
      const remedy = areDatatypes ? 'move that up, or join the datatypes' : 'move that up';
      const message = `${later.namespace} "${later.name}" is used before its spec ${place}; ${remedy}`;
      diagnostics.warning('use-before-spec', name.at, message);
    },
  });
  for (const member of environment.written)
    if (member.frame.depth === 0)
      visitUses(member.binding, member.scope, visitorFor(member), () => undefined);
  for (const { spec, scope, frame } of environment.clauses)
    if (frame.depth === 0) visitUses(spec, scope, visitorFor(), () => undefined);
}
