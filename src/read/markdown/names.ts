import type { Location } from '../../base/source-file.ts';
import { isQualifiedName } from '../../document/names.ts';
import type { NameReference } from '../../document/text.ts';

/** A link to whatever has this name, if the text is a name at all. */
export function nameReference(
  text: string,
  at: Location,
  options: Pick<NameReference, 'label' | 'tentative'> = {},
): NameReference | undefined {
  if (!isQualifiedName(text)) return undefined;
  return { kind: 'name-reference', refersTo: 'any', text, at, linked: true, indexed: false, ...options };
}
