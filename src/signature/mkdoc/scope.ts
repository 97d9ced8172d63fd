import { checkNesting } from '../../base/limits.ts';
import { basisTopLevel } from '../../modules/basis.ts';
import type { Name, SignatureExpression } from '../../syntax/sml/ast.ts';
import { type Tag, tag, tagWith } from '../../write/mldoc/tag.ts';
import type { Notes } from '../comments/notes.ts';
import { type Subject, subjectsWithin } from '../comments/subjects.ts';

/** What all the modules of one run share. */
export interface Surroundings {
  readonly notes: Notes;
  /** The signatures that a reference would find. */
  readonly signatures: ReadonlySet<string>;
}

/** Where several specs have one name, a comment means the first of these. */
const REFERENCES: readonly (readonly [Subject['kind'], string])[] = [
  ['value', 'VALREF'],
  ['exception', 'EXNREF'],
  ['constructor', 'CONREF'],
  ['type', 'TYREF'],
  ['structure', 'STRREF'],
];
// A substructure opens SPEC, SUBSTRUCT and SIGBODY, and its descriptions need some room beneath them.
const ELEMENTS_PER_LEVEL = 3;
const ELEMENTS_FOR_TEXT = 32;

/** A place in a signature. It makes only references that will resolve, so that a new manual has no warning. */
export class Scope {
  private constructor(
    readonly surroundings: Surroundings,
    /** The module or substructure that a type called `t` is named after. */
    readonly owner: string,
    private readonly members: ReadonlySet<string>,
    private readonly prefixes: readonly string[],
  ) {}

  static of(surroundings: Surroundings, owner: string, signature: SignatureExpression): Scope {
    const members = subjectsWithin(signature).map(
      ({ kind, prefix, name }) => `${kind} ${prefix}${name.text}`,
    );
    return new Scope(surroundings, owner, new Set(members), ['']);
  }

  enter({ text, at }: Name): Scope {
    checkNesting(
      this.prefixes.length * ELEMENTS_PER_LEVEL + ELEMENTS_FOR_TEXT,
      at,
      'the elements for these structures',
    );
    return new Scope(this.surroundings, text, this.members, [
      `${this.prefixes[0]}${text}.`,
      ...this.prefixes,
    ]);
  }

  refer(name: string): Tag | undefined {
    const element = REFERENCES.find(([kind]) => this.has(kind, name))?.[1];
    if (element) return tag(element, name);
    return this.surroundings.signatures.has(name) ? tag('SIGREF', name) : undefined;
  }

  exception(name: string): Tag {
    return tagWith(
      'EXNREF',
      { NOLINK: !this.has('exception', name) && !basisTopLevel('exception', name) },
      name,
    );
  }

  signature(name: string): Tag {
    return tagWith('SIGREF', { NOLINK: !this.surroundings.signatures.has(name) }, name);
  }

  private has(kind: Subject['kind'], name: string): boolean {
    return this.prefixes.some((prefix) => this.members.has(`${kind} ${prefix}${name}`));
  }
}
