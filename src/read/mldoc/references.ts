import { withinLimit } from '../../document/names.ts';
import type { Home, NameReference } from '../../document/text.ts';
import type { Element } from '../../syntax/sgml/tree.ts';
import { attribute, entityAttribute, type MldocContext, trimmedText } from './elements.ts';

const REFERENCE_KINDS = new Map<string, NameReference['refersTo']>([
  ['SIGREF', 'signature'],
  ['STRREF', 'structure'],
  ['FCTREF', 'functor'],
  ['FCTARGREF', 'functor-argument'],
  ['TYREF', 'type'],
  ['CONREF', 'constructor'],
  ['EXNREF', 'exception'],
  ['VALREF', 'value'],
]);

const HOME_KINDS = [
  ['TOPID', 'top'],
  ['SIGID', 'signature'],
  ['STRID', 'structure'],
  ['FCTID', 'functor'],
] as const;

export function referenceKindOf(element: Element): NameReference['refersTo'] | undefined {
  return REFERENCE_KINDS.get(element.name);
}

/** Also for an ID that stands where a reference could. */
export function buildNameReference(
  element: Element,
  refersTo: NameReference['refersTo'],
  context: MldocContext,
): NameReference {
  return {
    kind: 'name-reference',
    text: withinLimit(trimmedText(element.children, 'sml'), element.at),
    at: element.at,
    refersTo,
    home: buildHome(element, context),
    manual: entityAttribute(element, 'DOCUMENT', context),
    linked: !element.attributes.has('NOLINK'),
    indexed: !element.attributes.has('NOINDEX'),
  };
}

function buildHome(element: Element, { diagnostics }: MldocContext): Home | undefined {
  if (element.attributes.size === 0) return undefined;
  const given = HOME_KINDS.filter(([name]) => attribute(element, name) !== undefined);
  if (given.length > 1) {
    const names = given.map(([name]) => name).join(' and ');
    diagnostics.warning(
      'markup-several-homes',
      element.at,
      `${element.name} has both ${names}; keep one of them`,
    );
  }
  const last = given.at(-1);
  if (!last) return undefined;
  const [name, kind] = last;
  return {
    kind,
    path: kind === 'top' ? [] : withinLimit(attribute(element, name) ?? '', element.at).split('.'),
  };
}
