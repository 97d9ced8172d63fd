import type { NameReference, Reference } from '../../document/text.ts';
import type { Links } from '../../modules/links.ts';

/** What a link shows if it has no words of its own. */
export function referenceText(reference: Exclude<Reference, NameReference>, links: Links): string {
  const target = links.targets.get(reference);
  const title = target && 'title' in target ? target.title : '';
  switch (reference.kind) {
    case 'anchor-reference':
      return reference.tag;
    case 'manual-reference':
      return reference.manual.value ?? reference.manual.entity;
    case 'page-reference':
      return title || (reference.bookmark ?? reference.page);
    case 'section-reference':
    case 'float-reference':
      return title || String((target?.kind === 'float' && target.number) || reference.label);
  }
}
