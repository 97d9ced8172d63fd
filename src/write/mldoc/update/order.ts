import type { Signature, Spec } from '../../../document/modules.ts';
import { groupsOf } from '../../../document/walk.ts';
import type { Name, Type } from '../../../syntax/sml/ast.ts';
import { constructorNames } from '../../../syntax/sml/map-type.ts';

/** Specs of the code that stand together: one, or the datatypes that `and` joins. */
export interface Step {
  readonly specs: readonly Spec[];
  /** The types and structures that it brings into scope, as `t` and `A.`. */
  readonly binds: readonly string[];
  /** The number of the SPEC that documents it, if one does. */
  readonly position?: number;
}

/**
 * For each step, the number of the SPEC that it is in or must follow, where -1 is the start. A new step follows the
 * one before it in the code, unless the page's order makes that too early or too late. A step is absent if it would
 * come before something that it needs.
 */
export function placeSteps(steps: readonly Step[]): Map<Step, number> {
  const binders = new Map<string, Step>();
  const needs = new Map<Step, Step[]>();
  for (const step of steps) {
    const used = step.specs.flatMap(usesOf).filter((key) => !isRecursive(step) || !step.binds.includes(key));
    needs.set(
      step,
      used.flatMap((key) => binders.get(key) ?? []),
    );
    for (const key of step.binds) binders.set(key, step);
  }
  const latest = new Map<Step, number>();
  for (const step of steps.toReversed()) {
    const limit = step.position === undefined ? (latest.get(step) ?? Infinity) : step.position - 1;
    for (const need of needs.get(step) ?? []) latest.set(need, Math.min(limit, latest.get(need) ?? Infinity));
  }
  const places = new Map<Step, number>();
  let previous = -1;
  for (const step of steps) {
    const needed = needs.get(step) ?? [];
    // A new step stands just after the SPEC whose number it has.
    const positionOf = (need: Step): number => need.position ?? (places.get(need) ?? Infinity) + 0.5;
    const earliest = needed.reduce((most, need) => Math.max(most, positionOf(need)), -1);
    const place =
      step.position ?? Math.min(Math.max(previous, Math.floor(earliest)), latest.get(step) ?? Infinity);
    const fits = step.position === undefined ? Math.floor(earliest) <= place : earliest <= place;
    if (fits && place < Infinity) places.set(step, place);
    previous = step.position ?? places.get(step) ?? previous;
  }
  return places;
}

function isRecursive({ specs }: Step): boolean {
  return specs[0]?.kind === 'datatype';
}

/** The types and outermost structures that a spec mentions. */
function usesOf(spec: Spec): string[] {
  switch (spec.kind) {
    case 'value':
    case 'exception':
      return usesOfType(spec.type);
    case 'type':
      return usesOfType(spec.definition);
    case 'datatype':
      return spec.constructors.flatMap(({ type }) => usesOfType(type));
    case 'replication':
      return [headOf(spec.original)];
    case 'structure':
    case 'include':
      return usesOfSignature(spec.signature);
    case 'sharing':
      return spec.names.map((name) =>
        headOf(spec.of === 'types' ? name : { ...name, text: `${name.text}.` }),
      );
    case 'extension':
      return [];
  }
}

function usesOfSignature(signature: Signature): string[] {
  if (signature.kind === 'named')
    return signature.whereTypes.flatMap(({ definition }) => usesOfType(definition));
  const inner = new Set<string>();
  return groupsOf(signature)
    .flatMap(({ specs }) => specs)
    .flatMap((spec) => {
      if (spec.kind === 'datatype') inner.add(spec.name.text);
      const outer = usesOf(spec).filter((key) => !inner.has(key));
      for (const key of boundBy(spec)) inner.add(key);
      return outer;
    });
}

function usesOfType(type: Type | undefined): string[] {
  return type ? constructorNames(type).map(headOf) : [];
}

function headOf({ text }: Name): string {
  return text.slice(0, text.indexOf('.') + 1) || text;
}

export function boundBy(spec: Spec): string[] {
  if (spec.kind === 'structure') return [`${spec.name.text}.`];
  return spec.kind === 'type' || spec.kind === 'datatype' || spec.kind === 'replication'
    ? [spec.name.text]
    : [];
}
