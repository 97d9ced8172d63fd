import type { WhereType } from '../../sml/ast.ts';
import type { Line } from '../../sml/token.ts';
import type { Location } from '../../source/source-file.ts';
import type { Complaint } from './trial.ts';

/** How Poly/ML and SML/NJ name the spec that a structure fails to match. */
const SPEC_AT_FAULT =
  /Signature:\s+(?:val|type|eqtype|datatype|exception|structure|constructor)\s+(?:'\S+\s+|\([^()]*\)\s+)?([\w']+|[^\s\w]+(?=:\s)|\S+)|(?:specification|name): (\S+)|^(?:datatype|type|tycon arity for) (\S+)/;

/**
 * The place in the manual for an error in the `lines` of a module's trial, whose `where type`s are given.
 * A compiler blames the whole ascription for a mismatch, but its words name the spec.
 */
export function blame(
  { line, text }: Complaint,
  lines: readonly Line[],
  whereTypes: readonly WhereType[],
): Location | undefined {
  const match = SPEC_AT_FAULT.exec(text);
  const spec = match?.slice(1).find(Boolean);
  if (!match || !spec) return placeOf(lines[line - 1]);
  const isValue = /\bval(?:ue)?\b/.test(text.slice(0, match.index + match[0].length));
  const where = isValue ? undefined : whereTypes.find(({ name }) => name.text.split('.').at(-1) === spec);
  if (where) return where.name.at;
  const specifying = lines.filter((each) =>
    each.some(({ kind, text }) => kind === 'binder' && text === spec),
  );
  // SML/NJ calls a constructor a value too.
  const ofItsKind = specifying.findLast((each) => each.some(({ text }) => text === 'val') === isValue);
  return placeOf(ofItsKind ?? specifying.at(-1) ?? lines[line - 1]);
}

function placeOf(line: Line | undefined): Location | undefined {
  return line?.find(({ name }) => name)?.name?.at;
}
