import type { Diagnostic } from '../../base/diagnostics.ts';
import type { ShowPath } from '../../base/format.ts';
import { checkNesting } from '../../base/limits.ts';
import type { Location } from '../../base/source-file.ts';
import { type Difference, differenceOf, implies, type Strictness } from '../../modules/difference.ts';
import type { Binding, Clause, Environment, Member } from '../../modules/environment.ts';
import { Lookup, queryOf } from '../../modules/lookup.ts';
import { realizedSpec } from '../../modules/realize.ts';
import type { Realization } from '../../modules/scope.ts';
import type { Spec } from '../../syntax/sml/ast.ts';
import { specsText } from '../../syntax/sml/print.ts';

/** A signature as the manual or the code has it, and where it begins there. */
export interface Side {
  readonly environment: Environment;
  readonly at: Location;
}

export interface Terms {
  /** As in "signature SET". */
  readonly subject: string;
  readonly strictness: Strictness;
  readonly showPath: ShowPath;
}

/** A spec and its place; with no text, the place from which it is absent. */
interface QuotedSpec {
  readonly text?: string;
  readonly at: Location;
}

/** Something that only one side has. */
interface Extra {
  readonly label: string;
  readonly quotation: QuotedSpec;
}

const NOT_IN_CODE: Difference = { code: 'drift-not-in-code', cause: 'is not in the code' };

/** Compares one documented signature with one in the code. */
export class Comparison {
  readonly findings: Diagnostic[] = [];
  /** The named signatures of the code whose members the manual writes out here instead. */
  readonly covered = new Set<string>();
  private readonly compared = new Map<Binding, Set<Binding>>();

  constructor(private readonly terms: Terms) {}

  compare(manual: Side, code: Side, depth = 0): this {
    checkNesting(depth, manual.at, 'signatures');
    for (const name of code.environment.reached)
      if (!manual.environment.reached.has(name)) this.covered.add(name);
    for (const member of membersOf(manual.environment)) {
      const other = namesake(member, code.environment);
      if (other && (member.via === other.via || (isStated(member) && isStated(other))))
        this.compareMembers(manual, member, code, other, depth);
    }
    if (this.terms.strictness === 'matching') this.findMissing(manual, code);
    else this.compareContents(manual, code);
    return this;
  }

  private compareMembers(manual: Side, documented: Member, code: Side, written: Member, depth: number): void {
    const inherited = documented.via !== undefined && documented.via === written.via;
    const isShared = ({ via }: Realization): boolean =>
      via !== undefined && manual.environment.reached.has(via) && code.environment.reached.has(via);
    const isRealized = ![...documented.realizations, ...written.realizations].every(isShared);
    if (!isRealized && (inherited || haveOneSignature(documented.binding, written.binding))) return;
    const placeOf = ({ binding, realizations }: Member, side: Side): Location =>
      realizations[0]?.where.name.at ?? (inherited ? side.at : binding.name.at);
    const [manualAt, codeAt] = [placeOf(documented, manual), placeOf(written, code)];
    if (documented.binding.kind === 'structure') {
      const [a, b] = [documented.inside(), written.inside()];
      if (a && b && (isRealized || this.claimPair(documented.binding, written.binding)))
        this.compare({ environment: a, at: manualAt }, { environment: b, at: codeAt }, depth + 1);
      return;
    }
    const difference = differenceOf(documented, written, this.terms.strictness);
    if (difference)
      this.report(
        difference,
        labelOf(documented),
        { text: showMember(documented), at: manualAt },
        { text: showMember(written), at: codeAt },
      );
  }

  /** True only the first time: named signatures can repeat a substructure exponentially often, or hold themselves. */
  private claimPair(documented: Binding, written: Binding): boolean {
    const partners = this.compared.get(documented) ?? new Set();
    if (partners.has(written)) return false;
    this.compared.set(documented, partners.add(written));
    return true;
  }

  /** Of a module with no signature, the manual may leave out what it likes. */
  private findMissing(manual: Side, { environment, at }: Side): void {
    if (!isWhollyKnown(environment)) return;
    const lookup = new Lookup(environment.outer.library);
    for (const member of manual.environment.members) {
      const { namespace, name, frame, binding, via } = member;
      const kinds = namespace === 'value' ? (['value', 'constructor', 'exception'] as const) : [namespace];
      const isJudgedElsewhere = frame.origin.sketch || (via !== undefined && environment.reached.has(via));
      if (isJudgedElsewhere || lookup.within(environment, queryOf(kinds, name))) continue;
      this.report(NOT_IN_CODE, labelOf(member), { text: showMember(member), at: binding.name.at }, { at });
    }
  }

  /** What one side lacks may come from a signature that it includes and that we cannot see. */
  private compareContents(manual: Side, code: Side): void {
    const [manualUnknown, codeUnknown] = [unknownOnlyIn(manual, code), unknownOnlyIn(code, manual)];
    const [first, second] = [manualUnknown[0], codeUnknown[0]];
    if (first && second) {
      const difference: Difference = { code: 'drift-type', cause: 'is another signature in the code' };
      this.report(difference, first.label, first.quotation, second.quotation);
      return;
    }
    const [manualExtras, codeExtras] = [membersOnlyIn(manual, code), membersOnlyIn(code, manual)];
    const mayCodeSpellOut = codeExtras.length > 0 && hasBasisNames(code, manual);
    const mayManualSpellOut = manualExtras.length > 0 && hasBasisNames(manual, code);
    const notInCode = second ? [] : [...manualExtras, ...(mayCodeSpellOut ? [] : manualUnknown)];
    const notInManual = first ? [] : [...codeExtras, ...(mayManualSpellOut ? [] : codeUnknown)];
    for (const { label, quotation } of notInCode) this.report(NOT_IN_CODE, label, quotation, { at: code.at });
    for (const { label, quotation } of notInManual)
      this.report(
        { code: 'drift-not-in-manual', cause: 'is not in the manual' },
        label,
        { at: manual.at },
        quotation,
      );
  }

  private report({ code, cause }: Difference, label: string, inManual: QuotedSpec, inCode: QuotedSpec): void {
    const { subject, showPath } = this.terms;
    const show = ({ text = 'nothing', at: { source, offset } }: QuotedSpec): string => {
      const { line, column } = source.position(offset);
      return `${text}  (${showPath(source.path)}:${line}:${column})`;
    };
    const remedy = inManual.text === undefined ? 'document it' : 'correct the manual or the code';
    const message = `${label} of ${subject} ${cause}; ${remedy}\n  manual: ${show(inManual)}\n  code:   ${show(inCode)}`;
    this.findings.push({ severity: 'error', code, at: inManual.at, message });
  }
}

/** Whether two structures have the same named signature, which is compared by itself. */
function haveOneSignature(a: Binding, b: Binding): boolean {
  if (a.kind !== 'structure' || b.kind !== 'structure') return false;
  const [left, right] = [a.signature, b.signature];
  if (left.kind !== 'named' || right.kind !== 'named') return false;
  return left.name.text === right.name.text && left.whereTypes.length + right.whereTypes.length === 0;
}

function labelOf({ binding, environment }: Member): string {
  const noun = binding.kind === 'replication' ? 'datatype' : binding.kind;
  return `${noun} "${environment.prefix}${binding.name.text}"`;
}

/** A member of a signature that both sides take in is judged when that signature is, and not again here. */
function membersOnlyIn({ environment }: Side, { environment: other }: Side): Extra[] {
  const isOwn = ({ frame: { origin } }: Member | Clause): boolean =>
    origin.via === undefined || !other.reached.has(origin.via);
  const members = membersOf(environment)
    .filter((member) => isOwn(member) && !member.frame.origin.sketch && !hasStated(member, other))
    .map(
      (member): Extra => ({
        label: labelOf(member),
        quotation: { text: showMember(member), at: member.binding.name.at },
      }),
    );
  const sharings = environment.clauses
    .filter(isOwn)
    .flatMap(({ spec }) => (spec.kind === 'sharing' && !implies(other, spec) ? [spec] : []))
    .flatMap((spec) =>
      spec.names.slice(0, 1).map(({ at }) => ({
        label: `the constraint "${showSpec(spec)}"`,
        quotation: { text: showSpec(spec), at },
      })),
    );
  return [...members, ...sharings];
}

function unknownOnlyIn({ environment }: Side, { environment: other }: Side): Extra[] {
  return [...environment.unknown.values()]
    .filter(({ text }) => !other.reached.has(text))
    .map(({ text, at }) => ({ label: `signature "${text}"`, quotation: { text, at } }));
}

/** Of a signature of the Basis we know the names, which a side that spells it out must have. It may have more. */
function hasBasisNames({ environment }: Side, { environment: other }: Side): boolean {
  return other.members.every((member) => !member.frame.origin.sketch || namesake(member, environment));
}

/** Not if it opens, or is made from, a structure that we cannot see. */
function isWhollyKnown({ unknown, clauses, written, holder }: Environment): boolean {
  const opensUnknown = clauses.some(({ spec }) => spec.kind === 'extension' && spec.text.startsWith('open '));
  return unknown.size === 0 && !opensUnknown && !(holder && written.length === 0);
}

function membersOf({ members, assumed }: Environment): Member[] {
  return [...members, ...assumed.values()];
}

function namesake({ namespace, name }: Member, environment: Environment): Member | undefined {
  return (
    environment.member(namespace, name) ?? (namespace === 'type' ? environment.assumed.get(name) : undefined)
  );
}

/** Whether more than its name is known. */
function isStated({ frame, realizations }: Member): boolean {
  return !frame.origin.sketch || realizations.length > 0;
}

function hasStated(member: Member, environment: Environment): boolean {
  const other = namesake(member, environment);
  return other !== undefined && isStated(other);
}

function showMember(member: Member): string {
  return showSpec(realizedSpec(member));
}

function showSpec(spec: Spec): string {
  return specsText([spec]).replace(/\n\s*/g, ' ');
}
