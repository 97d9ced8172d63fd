import { compareText } from '../../../base/text.ts';
import type { SignatureBody, Spec } from '../../../document/modules.ts';
import { groupsOf } from '../../../document/walk.ts';
import type { Environment, Member } from '../../../modules/environment.ts';
import type { Element } from '../../../syntax/sgml/tree.ts';
import type { Name } from '../../../syntax/sml/ast.ts';
import type { Editor } from './editor.ts';

export const SPEC_ELEMENTS = 'VAL TYPE EQTYPE DATATYPE DATATYPEDEF EXN SUBSTRUCT INCLUDE SHARING'.split(' ');

/** A spec of a page, with its place. */
export interface DocumentedSpec {
  readonly spec: Spec;
  readonly element: Element;
  /** The SPEC around it. */
  readonly holder: Element;
  /** The number of that SPEC. Those that REC joins count as one, since nothing may come between them. */
  readonly position: number;
}

export function documentedSpecs(body: SignatureBody, editor: Editor): DocumentedSpec[] {
  const found: DocumentedSpec[] = [];
  for (const spec of groupsOf(body).flatMap(({ specs }) => specs)) {
    const at = nameOf(spec)?.at;
    const [element, holder] = [SPEC_ELEMENTS, ['SPEC']].map((names) => at && editor.enclosing(at, names));
    const last = found.at(-1);
    const isJoined = last && (holder === last.holder || (spec.kind === 'datatype' && spec.recursive));
    if (element && holder)
      found.push({ spec, element, holder, position: isJoined ? last.position : found.length });
  }
  return found;
}

/** What makes two specs versions of one, worded for a message: `val map`, `type t`. */
export function identityOf(spec: Spec): string {
  if (spec.kind !== 'sharing') {
    const isType = spec.kind === 'datatype' || spec.kind === 'replication';
    return `${isType ? 'type' : spec.kind === 'value' ? 'val' : spec.kind} ${nameOf(spec)?.text}`;
  }
  const names = spec.names.map(({ text }) => text).sort(compareText);
  return `sharing ${spec.of === 'types' ? 'type ' : ''}${names.join(' = ')}`;
}

/** The name that it binds, or else the first that it mentions. */
export function nameOf(spec: Spec): Name | undefined {
  if (spec.kind === 'sharing') return spec.names[0];
  if (spec.kind === 'include') return spec.signature.name;
  return spec.kind === 'extension' ? undefined : spec.name;
}

/** What a signature has under the name that a spec binds. */
export function memberOf(spec: Spec, environment: Environment): Member | undefined {
  if (!('name' in spec)) return undefined;
  const isType = spec.kind === 'datatype' || spec.kind === 'replication';
  return environment.member(isType ? 'type' : spec.kind, spec.name.text);
}
