import { Diagnostics } from '../../base/diagnostics.ts';
import type { Document } from '../../document/document.ts';
import type { SignatureBody } from '../../document/modules.ts';
import type { Inline } from '../../document/text.ts';
import { toSmlSignature } from '../../document/to-sml.ts';
import { bodiesOf, bodiesWithin, groupsOf, modulesOf } from '../../document/walk.ts';
import { extractInfo } from '../../info/extract.ts';
import { mergeInfos } from '../../info/merge.ts';
import { Environment, type Namespace } from '../../modules/environment.ts';
import { Manuals } from '../../modules/manuals.ts';
import { placeOf, readTerm } from './terms.ts';

const NAMESPACES: Record<string, Namespace> = {
  val: 'value',
  type: 'type',
  exception: 'exception',
  structure: 'structure',
};

/** A page may describe what an `include` brings. What that is, only the other pages can tell. */
export function checkIncludedDescriptions(documents: readonly Document[], diagnostics: Diagnostics): void {
  const bodies = documents
    .flatMap(modulesOf)
    .flatMap(bodiesOf)
    .flatMap(bodiesWithin)
    .filter((body) => hasInclude(body) && unlistedTerms(body).length > 0);
  if (bodies.length === 0) return;
  const info = mergeInfos(documents.map(extractInfo), new Diagnostics());
  const { own, basis } = new Manuals(info, { manual: () => undefined });
  for (const body of bodies) {
    // The linker reports what cannot be worked out.
    const environment = new Diagnostics().attempt(() => new Environment(toSmlSignature(body), own.top));
    if (!environment || [...environment.unknown.keys()].some((name) => !basis.signatures.has(name))) continue;
    for (const term of unlistedTerms(body)) {
      const [kind = '', name = ''] = readTerm(term)?.key.split(' ') ?? [];
      const namespace = NAMESPACES[kind];
      if (!namespace || environment.member(namespace, name)) continue;
      const message = `neither the Interface nor what it includes has "${kind} ${name}"; add it there, or remove this`;
      diagnostics.warning('description-unlisted', placeOf(term, body.at), message);
    }
  }
}

function hasInclude(body: SignatureBody): boolean {
  return groupsOf(body).some(({ specs }) => specs.some(({ kind }) => kind === 'include'));
}

/** A description that found no spec stands between the specs, as a note. */
function unlistedTerms({ entries }: SignatureBody): (readonly Inline[])[] {
  return entries
    .flatMap((entry) => (entry.kind === 'note' ? entry.body : []))
    .flatMap((block) => (block.kind === 'definitions' ? block.entries.map(({ term }) => term) : []));
}
