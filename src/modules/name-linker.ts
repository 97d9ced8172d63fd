import { oncePer, remembered } from '../base/once.ts';
import { isNameReference } from '../document/names.ts';
import type { NameKind, NameReference, Reference } from '../document/text.ts';
import type { Name } from '../syntax/sml/ast.ts';
import type { Environment } from './environment.ts';
import { find, Lookup, queryOf } from './lookup.ts';
import type { Manuals } from './manuals.ts';
import type { Found, Scope } from './scope.ts';
import type { Target } from './targets.ts';
import type { UseVisitor } from './uses.ts';

/** Gives targets to the names that specs use. */
export class NameLinker implements UseVisitor {
  readonly targets = new Map<Name | Reference, Target>();
  /** Most specs repeat a few names, which so share their targets. */
  private readonly shared = new Map<object, Target | undefined>();

  /** `resolve` is for the names that their author marked as references. */
  constructor(
    private readonly manuals: Manuals,
    private readonly resolve: (reference: NameReference, scope: Scope) => Target | undefined,
  ) {}

  /** An unmarked name that does not resolve is no fault: it may come from code that has no manual. */
  use(kind: NameKind, name: Name, scope: Scope): void {
    if (isNameReference(name)) {
      this.set(name, name.linked ? this.resolve(name, scope) : undefined);
      return;
    }
    const found = kind === 'type' ? findType(name.text, scope) : find(kind, name.text, scope);
    if (found)
      this.set(
        name,
        remembered(this.shared, found, () => this.manuals.targetOf(found)),
      );
  }

  subject(kind: NameKind, name: Name, environment: Environment | undefined): void {
    const found = environment && new Lookup(this.manuals.own).within(environment, queryOf([kind], name.text));
    this.set(name, this.manuals.targetOf(found));
  }

  set(name: Name | Reference, target: Target | undefined): void {
    if (target) this.targets.set(name, target);
  }
}

const typesSeenFrom = oncePer<Scope, Map<string, Found | undefined>>(() => new Map());

/** Most of a signature's types come from outside it, and so are the same for each of its specs. */
function findType(text: string, scope: Scope): Found | undefined {
  const { environment, structure, outer } = scope;
  if (environment?.headOf(text) || structure || !outer) return find('type', text, scope);
  return remembered(typesSeenFrom(outer), text, () => find('type', text, outer));
}
