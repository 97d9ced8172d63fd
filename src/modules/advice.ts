import { describeLocation, type Location } from '../base/source-file.ts';
import { nearest } from '../base/suggest.ts';
import type { Document } from '../document/document.ts';
import type { NameKind, NameReference } from '../document/text.ts';
import type { Forest } from '../info/forest.ts';
import { lastPart } from '../syntax/sml/qualified-name.ts';
import type { Library } from './library.ts';
import type { Lookup } from './lookup.ts';
import { qualifiedName } from './targets.ts';

const ELEMENTS: ReadonlyMap<NameKind, string> = new Map([
  ['signature', 'SIGREF'],
  ['structure', 'STRREF'],
  ['functor', 'FCTREF'],
  ['type', 'TYREF'],
  ['constructor', 'CONREF'],
  ['exception', 'EXNREF'],
  ['value', 'VALREF'],
]);

const MOST_SUGGESTIONS = 200;

/** A suggestion is a search of every name, so only the first faults get one, lest time grow quadratically. */
export class Adviser {
  private readonly given = new Map<string, string | undefined>();

  /** The end of a message: the suggestion if there is one, else the remedy. */
  advise(at: Location, suggest: () => string | undefined, remedy: string): string {
    const key = describeLocation(at);
    if (!this.given.has(key) && this.given.size < MOST_SUGGESTIONS) this.given.set(key, suggest());
    return `; ${this.given.get(key) ?? remedy}`;
  }
}

export function suggestAmong(name: string, candidates: Iterable<string>): string | undefined {
  const candidate = nearest(name, candidates);
  return candidate && `did you mean "${candidate}"?`;
}

/** A page of the same name in another folder has probably been moved. */
export function suggestPage(name: string, { pages }: Forest): string | undefined {
  const base = (path: string): string => path.slice(path.lastIndexOf('/') + 1);
  const names = pages.map((page) => page.name);
  const moved = names.find((each) => base(each) === base(name));
  return moved ? `did you mean "${moved}"?` : suggestAmong(name, names);
}

export function remedyFor({ refersTo }: NameReference, syntax: Document['syntax']): string {
  if (syntax !== 'mldoc') return 'correct the name, or write it as plain code';
  // A signature may be named by an ID, which takes no attributes.
  const unlink = refersTo === 'signature' ? 'make it a SIGREF with NOLINK' : 'add NOLINK';
  return `correct the name, document it, or ${unlink}`;
}

/** `lookup` is the one that failed; `existsAs` tries the reference as another kind of name. */
export function suggestName(
  { text, manual }: NameReference,
  kinds: readonly NameKind[],
  lookup: Lookup,
  existsAs: (kind: NameKind) => boolean,
  own: Library,
): string | undefined {
  const misspelt = lookup
    .nearMisses()
    .map(({ name, candidates }) => nearest(name, candidates))
    .find((name) => name !== undefined);
  const differsInCaseOnly = misspelt !== undefined && text.toLowerCase().endsWith(misspelt.toLowerCase());
  const kind = differsInCaseOnly ? undefined : [...ELEMENTS.keys()].find(existsAs);
  if (kind)
    return `it is the name of ${kind === 'exception' ? 'an' : 'a'} ${kind}, so use ${ELEMENTS.get(kind)}`;
  const elsewhere = manual
    ? undefined
    : kinds.map((each) => own.namesake(each, lastPart(text))).find(Boolean);
  const meant = misspelt ?? (elsewhere && qualifiedName(elsewhere));
  return meant && `did you mean "${meant}"?`;
}

export function describeMissing({ refersTo, text, home, manual }: NameReference): string {
  const inHome = home && home.kind !== 'top' ? ` in ${home.kind} ${home.path.join('.')}` : '';
  const inManual = manual ? ` in the manual "${manual.value ?? manual.entity}"` : '';
  const noun = refersTo === 'any' ? 'module or member' : refersTo.replace('-', ' ');
  return `there is no ${noun} "${text}"${inHome}${inManual}`;
}
