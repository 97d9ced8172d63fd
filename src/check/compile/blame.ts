import type { Location } from '../../base/source-file.ts';
import type { Environment } from '../../modules/environment.ts';
import type { Line } from '../../syntax/sml/token.ts';
import type { Complaint } from './trial.ts';

/** How Poly/ML and SML/NJ name the spec that a structure fails to match. */
const SPEC_AT_FAULT = [
  /Signature:\s+[a-z]+\s+(?:'\S+\s+|\([^()]*\)\s+)?([\w']+|[^\s\w]+(?=:\s)|\S+)/g,
  /(?:specification|name): (\S+)/g,
  /^(?:datatype|type|tycon arity for) (\S+)/g,
];

/** Only Poly/ML says in which substructure the spec is. */
const SUBSTRUCTURE = /in sub-structure ([\w'.]*[\w'])/;

/**
 * The place in the manual for an error in the `lines` that match a module against the signature `environment`.
 * A compiler blames the whole ascription for a mismatch, but its words name the spec.
 */
export function blame(
  { line, text }: Complaint,
  lines: readonly Line[],
  environment: Environment,
): Location | undefined {
  const [match] = SPEC_AT_FAULT.flatMap((pattern) => [...text.matchAll(pattern)]).sort(
    (a, b) => a.index - b.index,
  );
  const spec = match?.[1];
  if (!match || !spec) return placeOf(lines[line - 1]);
  const isValue = /\bval(?:ue)?\b/.test(text.slice(0, match.index + match[0].length));
  const path = SUBSTRUCTURE.exec(text)?.[1]?.split('.') ?? [];
  const member = environment.descend(path)?.member(isValue ? 'value' : 'type', spec);
  if (member) return (member.realizations[0]?.where ?? member.binding).name.at;
  // It is then a constructor, an exception, a structure, or in a part of which the compiler says nothing.
  const specifying = lines.findLast((each) =>
    each.some(({ kind, text }) => kind === 'binder' && text === spec),
  );
  return placeOf(specifying ?? lines[line - 1]);
}

function placeOf(line: Line | undefined): Location | undefined {
  return line?.find(({ name }) => name)?.name?.at;
}
