import { addTo } from '../../../base/lists.ts';
import type { Prototype, SignatureBody, Spec, SpecGroup } from '../../../document/modules.ts';
import { plainText } from '../../../document/plain-text.ts';
import { groupsOf } from '../../../document/walk.ts';
import { implies, type Strictness } from '../../../modules/difference.ts';
import { Environment, type Member } from '../../../modules/environment.ts';
import type { Element } from '../../../syntax/sgml/tree.ts';
import { highlight } from '../../../syntax/sml/highlight.ts';
import { groupTags } from '../specs.ts';
import type { Tag } from '../tag.ts';
import { childNamed, leaveToAuthor, type UpdateContext } from './context.ts';
import { type DocumentedSpec, documentedSpecs, identityOf, memberOf, nameOf } from './documented.ts';
import { boundBy, placeSteps, type Step } from './order.ts';
import { correctSpec, type Pairing, specDiffers } from './update-spec.ts';

/** A signature as the page or the code has it. The code's has been simplified. */
export interface SignatureSide {
  readonly body: SignatureBody;
  readonly environment: Environment;
}

/** Makes a SIGBODY that says `old` say `now`. */
export function updateBody(
  old: SignatureSide,
  now: SignatureSide,
  strictness: Strictness,
  context: UpdateContext,
): void {
  const element = context.editor.enclosing(old.body.at, ['SIGBODY']);
  if (element) new BodyUpdate(element, old, now, strictness, context).run();
}

class BodyUpdate {
  private readonly documented: readonly DocumentedSpec[];
  private readonly partners = new Map<Spec, DocumentedSpec>();
  private readonly groups = new Map<Spec, SpecGroup>();
  /** By the number of the SPEC that they are to follow. */
  private readonly additions = new Map<number, Tag[]>();
  private readonly ends = new Map<number, Element>();
  private readonly pairing: Pairing;

  constructor(
    private readonly element: Element,
    private readonly old: SignatureSide,
    private readonly now: SignatureSide,
    strictness: Strictness,
    private readonly context: UpdateContext,
  ) {
    this.pairing = { old: old.environment, now: now.environment, strictness };
    this.documented = documentedSpecs(old.body, context.editor);
    const byIdentity = new Map<string, DocumentedSpec[]>();
    for (const each of this.documented) {
      addTo(byIdentity, identityOf(each.spec), each);
      this.ends.set(each.position, each.holder);
    }
    for (const group of groupsOf(now.body)) {
      for (const spec of group.specs.filter(({ kind }) => kind !== 'extension')) {
        const partner = byIdentity.get(identityOf(spec))?.shift();
        if (partner) this.partners.set(spec, partner);
        this.groups.set(spec, group);
      }
    }
  }

  run(): void {
    const steps = this.steps();
    const places = placeSteps(steps);
    for (const step of steps) this.take(step, places.get(step));
    for (const [position, tags] of this.additions) this.insert(this.ends.get(position), tags);
    const matched = new Set(this.partners.values());
    for (const each of this.documented) if (!matched.has(each)) this.reportUnmatched(each);
  }

  private steps(): Step[] {
    const runs: Spec[][] = [];
    for (const spec of this.groups.keys()) {
      const last = runs.at(-1)?.at(-1);
      const isJoined = spec.kind === 'datatype' && last?.kind === 'datatype';
      if (isJoined && (spec.recursive || this.groups.get(spec) === this.groups.get(last)))
        runs.at(-1)?.push(spec);
      else if (this.partners.has(spec) || !this.isSaidOtherwise(spec)) runs.push([spec]);
    }
    return runs.map((specs) => {
      const positions = specs.flatMap((spec) => this.partners.get(spec)?.position ?? []);
      const binds = specs.flatMap((spec) => this.broughtBy(spec, this.now).map(keyOf).concat(boundBy(spec)));
      return { specs, binds, position: positions.length > 0 ? Math.max(...positions) : undefined };
    });
  }

  /** The members that an `include` brings. */
  private broughtBy(spec: Spec, { environment }: SignatureSide): readonly Member[] {
    return spec.kind === 'include' ? new Environment(spec.signature, environment.scope).members : [];
  }

  /** Whether the page has a spec of the code in another form: through an INCLUDE, or in place of one. */
  private isSaidOtherwise(spec: Spec): boolean {
    const { environment } = this.old;
    if (spec.kind === 'sharing') return implies(environment, spec);
    if (spec.kind !== 'include') return this.isIncluded(memberOf(spec, environment), this.now);
    const members = this.broughtBy(spec, this.now);
    const lacking = members.filter(({ namespace, name }) => !environment.member(namespace, name));
    if (environment.reached.has(spec.signature.name.text)) return true;
    if (lacking.length === members.length) return false;
    const names = lacking.map(({ name }) => name).join(', ');
    const cause = `the page spells out part of ${identityOf(spec)}, but lacks ${names}`;
    if (lacking.length > 0) leaveToAuthor(this.element, cause, this.context);
    return true;
  }

  /** Whether a member comes from a signature that the other side does not take in. */
  private isIncluded(member: Member | undefined, other: SignatureSide): boolean {
    return !!member && member.frame.depth > 0 && !other.environment.reached.has(member.via ?? '');
  }

  private take({ specs, position }: Step, place: number | undefined): void {
    const { context, pairing } = this;
    const late = 'the page has a type that it needs further down';
    const fresh = specs.filter((spec) => !this.partners.has(spec));
    for (const spec of specs) {
      const partner = this.partners.get(spec);
      if (!partner) continue;
      if (partner.position !== position) {
        const cause = `${identityOf(spec)} is now joined with "and", so it must be next to its fellows, with REC`;
        leaveToAuthor(partner.element, cause, context);
      }
      if (!specDiffers(partner.spec, spec, pairing, context)) continue;
      if (place === undefined)
        leaveToAuthor(partner.element, `${identityOf(spec)} has changed, but ${late}`, context);
      else this.correct(partner, spec);
    }
    if (fresh.length === 0) return;
    const anchor = this.ends.get(place ?? position ?? -1) ?? this.element;
    const what = fresh.map(identityOf).join(' and ');
    if (place === undefined)
      leaveToAuthor(
        anchor,
        `${what} is new, but no place comes after what it needs and before what needs it`,
        context,
      );
    else if (!context.editor.canEdit(anchor))
      leaveToAuthor(anchor, `${what} is new, but its place is inside an entity`, context);
    else this.add(fresh, place, position !== undefined);
  }

  private correct(partner: DocumentedSpec, spec: Spec): void {
    const { old, now, strictness } = this.pairing;
    const inner = (of: Spec, outer: Environment): SignatureSide | undefined => {
      const environment = memberOf(of, outer)?.inside();
      const isWritten = of.kind === 'structure' && of.signature.kind === 'body';
      return environment && isWritten ? { body: of.signature as SignatureBody, environment } : undefined;
    };
    const [documented, written] = [inner(partner.spec, old), inner(spec, now)];
    if (documented && written) updateBody(documented, written, strictness, this.context);
    else correctSpec(partner, spec, this.pairing, this.context);
  }

  /** REC joins a datatype to the SPEC just before it, so one that `joins` goes ahead of other additions. */
  private add(specs: readonly Spec[], place: number, joins: boolean): void {
    const tags = specs.flatMap((spec, index) => {
      this.context.changes.push(`added ${identityOf(spec)}`);
      const joined = spec.kind === 'datatype' ? { ...spec, recursive: joins || index > 0 } : spec;
      const group = this.groups.get(spec);
      return group ? groupTags(alone(joined, group), this.context.sheet) : [];
    });
    const list = this.additions.get(place) ?? [];
    list.splice(joins ? 0 : list.length, 0, ...tags);
    this.additions.set(place, list);
  }

  private insert(anchor: Element | undefined, tags: readonly Tag[]): void {
    const { editor } = this.context;
    const first = childNamed(this.element, 'SPEC');
    if (anchor) editor.insertAfter(anchor, tags, true);
    else if (first && editor.canEdit(first)) editor.insertBefore(first, tags, true);
    else editor.fill(this.element, tags);
  }

  /** A spec that the code does not have in that form. It may still have it through an `include`. */
  private reportUnmatched({ spec, element }: DocumentedSpec): void {
    const { old, now, context } = this;
    const mayBeHidden = [...now.environment.unknown.keys()].some(
      (name) => !old.environment.reached.has(name),
    );
    const member = memberOf(spec, now.environment);
    if (this.isIncluded(member, old)) {
      if (specDiffers(spec, spec, this.pairing, context))
        leaveToAuthor(element, `${identityOf(spec)} has changed in ${member?.via}`, context);
      return;
    }
    if (
      spec.kind === 'sharing'
        ? implies(now.environment, spec)
        : spec.kind !== 'include' && !member && mayBeHidden
    )
      return;
    const brought = this.broughtBy(spec, old);
    if (brought.length > 0 && brought.every(({ namespace, name }) => now.environment.member(namespace, name)))
      return;
    const name = nameOf(spec);
    if (name) context.removed.push({ what: identityOf(spec), name });
  }
}

/** One spec of a group, with the comment but not the prototypes of the others. */
function alone(spec: Spec, group: SpecGroup): SpecGroup {
  const name = nameOf(spec)?.text;
  const isOwn = ({ call }: Prototype): boolean =>
    group.specs.length === 1 || highlight(plainText(call)).some(({ text }) => text === name);
  const comment = group.comment.map((part) => ({ ...part, prototypes: part.prototypes.filter(isOwn) }));
  return { ...group, specs: [spec], comment };
}

function keyOf({ namespace, name }: Member): string {
  return namespace === 'type' ? name : namespace === 'structure' ? `${name}.` : '';
}
