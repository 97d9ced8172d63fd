import type { Home, NameReference } from '../../document/text.ts';
import { bodiesOf } from '../../document/walk.ts';
import type { Definition, Owner } from '../../modules/targets.ts';
import type { Sheet } from './sheet.ts';
import { type Tag, type TagAttributes, tagWith } from './tag.ts';

const ELEMENTS: Record<Exclude<NameReference['refersTo'], 'any'>, string> = {
  signature: 'SIGREF',
  structure: 'STRREF',
  functor: 'FCTREF',
  'functor-argument': 'FCTARGREF',
  type: 'TYREF',
  constructor: 'CONREF',
  exception: 'EXNREF',
  value: 'VALREF',
};
const HOMES: Record<Owner['context'], Home['kind']> = {
  SIG: 'signature',
  STR: 'structure',
  FCT: 'functor',
  ARG: 'functor',
};
const HOME_ATTRIBUTES = { signature: 'SIGID', structure: 'STRID', functor: 'FCTID' };

/**
 * A VALREF or its kin; nothing if the name leads nowhere and its kind is unknown. What a person wrote in ML-Doc stays.
 * Other references are linked only if they resolve, so that a new page has no warning.
 */
export function referenceTag(reference: NameReference, sheet: Sheet): Tag | undefined {
  const { refersTo, text, manual } = reference;
  const isMarked = sheet.document.syntax === 'mldoc';
  const target = isMarked ? undefined : sheet.targetOf(reference);
  const definition = target?.kind === 'definition' ? target.definition : undefined;
  const kind = refersTo === 'any' ? definition?.kind : refersTo;
  // An ID in the place of a SIGREF could not say NOLINK.
  if (!kind || (reference.tentative && !definition && kind !== 'signature')) return undefined;
  const needsHome = definition && (text.includes('.') || !(target?.manual || isOwn(definition, sheet)));
  const home = reference.home ?? (needsHome ? homeOf(text, definition) : undefined);
  const takesHome = kind !== 'signature' && kind !== 'functor' && kind !== 'functor-argument';
  const attributes = {
    ...(home && takesHome && homeAttribute(home)),
    DOCUMENT: manual && sheet.entity(manual),
    NOLINK: !reference.linked || !(isMarked || target),
    NOINDEX: !reference.indexed && !reference.tentative,
  };
  return tagWith(ELEMENTS[kind], attributes, text);
}

/** A bare name needs no home within its own module, nor if it is one of the Basis's top level. */
function isOwn({ owner, file }: Definition, { module, document }: Sheet): boolean {
  if (!module) return file === document.name;
  return [module, ...bodiesOf(module)].some(({ name }) => name?.text === owner?.path[0]);
}

function homeOf(text: string, { owner }: Definition): Home | undefined {
  if (!owner) return undefined;
  const qualifier = text.split('.').slice(0, -1);
  const namesOwner = owner.path.slice(owner.path.length - qualifier.length).join() === qualifier.join();
  return namesOwner
    ? { kind: HOMES[owner.context], path: owner.path }
    : { kind: 'structure', path: qualifier };
}

function homeAttribute({ kind, path }: Home): TagAttributes {
  return kind === 'top' ? { TOPID: true } : { [HOME_ATTRIBUTES[kind]]: path.join('.') };
}
