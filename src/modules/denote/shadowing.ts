import { checkNesting } from '../../base/limits.ts';
import type { Name, Spec } from '../../syntax/sml/ast.ts';
import { keysOf, type SpecTables } from './spec-tables.ts';

/** Leaves out the declarations that later ones hide. */
export class Shadowing {
  private readonly predecessors = new Map<object, object>();

  constructor(private readonly tables: SpecTables) {}

  visible(specs: readonly Spec[]): Spec[] {
    return this.without(new Set(), specs, 0);
  }

  /** The earlier declaration of the same name in the same body, as `fun f x = ...` is for `val f = memo f`. */
  predecessorOf(node: object): object | undefined {
    return this.predecessors.get(node);
  }

  /** `bound` has the keys of what comes later, and gains those of `specs`. */
  private without(bound: Set<string>, specs: readonly Spec[], depth: number): Spec[] {
    const { copies } = this.tables;
    const successors = new Map<string, object>();
    const isVisible = (key: string, node: object): boolean => {
      const successor = successors.get(key);
      const original = copies.originalOf(node);
      if (successor && successor !== original) this.predecessors.set(successor, original);
      successors.set(key, original);
      const isNew = !bound.has(key);
      bound.add(key);
      return isNew;
    };
    const visibleAmong = <T extends { name: Name }>(nodes: readonly T[], kind: string): T[] =>
      nodes.filter((node) => isVisible(`${kind} ${node.name.text}`, node));
    const kept: Spec[] = [];
    for (const spec of specs.toReversed()) {
      if (spec.kind === 'values') {
        const values = visibleAmong(spec.values, 'value');
        if (values.length > 0) kept.push({ kind: 'values', values });
      } else if (spec.kind === 'datatypes') {
        const [datatypes, withtypes] = [
          visibleAmong(spec.datatypes, 'type'),
          visibleAmong(spec.withtypes, 'type'),
        ];
        if (datatypes.length + withtypes.length > 0) kept.push({ kind: 'datatypes', datatypes, withtypes });
      } else if (spec.kind === 'include' && spec.signature.kind === 'specs') {
        if (spec.at) checkNesting(depth, spec.at, 'opened structures');
        const inner = this.without(bound, spec.signature.specs, depth + 1);
        const signature = copies.of(spec.signature, { ...spec.signature, specs: inner });
        if (inner.length > 0) kept.push(copies.of(spec, { ...spec, signature }));
      } else {
        if (keysOf(spec).every((key) => isVisible(key, spec))) kept.push(spec);
        if (spec.kind === 'include')
          for (const key of this.tables.membersOf(spec.signature).keys()) bound.add(key);
      }
    }
    return kept.reverse();
  }
}
