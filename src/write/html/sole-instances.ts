import type { Body, Info } from '../../info/model.ts';
import type { Owner } from '../../modules/targets.ts';

/**
 * The signatures that exactly one structure or functor has, each with that module. ML-Doc 2 names the module in
 * the anchors of such a signature's members, even on another page, so we write those ids too.
 */
export function soleInstances({ structures, functors }: Info): ReadonlyMap<string, Owner> {
  const instances = new Map<string, Owner>();
  const seen = new Set<string>();
  const add = (body: Body, owner: Owner): void => {
    if (body.kind !== 'named' || body.manual) return;
    if (seen.has(body.name)) instances.delete(body.name);
    else instances.set(body.name, owner);
    seen.add(body.name);
  };
  for (const { name, body } of structures) add(body, { context: 'STR', path: name.split('.') });
  for (const { name, body } of functors) add(body, { context: 'FCT', path: [name] });
  return instances;
}
