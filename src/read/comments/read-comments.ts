import type { Diagnostics } from '../../base/diagnostics.ts';
import type { Comment, SpecHeading, SpecNote } from '../../document/modules.ts';
import type { Block, NameReference } from '../../document/text.ts';
import { attachComments } from '../../signature/comments/attach.ts';
import { Notes } from '../../signature/comments/notes.ts';
import { subjectsOf } from '../../signature/comments/subjects.ts';
import type { Declaration } from '../../syntax/sml/ast.ts';
import type { SmlFile } from '../../syntax/sml/parse-file.ts';

/** Where ordinary comments on specs are read: mkdoc's `-b`, its `-a`, or wherever the layout puts them. */
export type SideChoice = 'before' | 'after' | 'either';

/** What a file's comments say. A `node` is a key of the file's `spans`. */
export interface FileComments {
  onModule(declaration: Declaration): ModuleComments;
  /** `node` is a spec or, where a spec holds several, one of its values, datatypes, `withtype`s or constructors. */
  onSpec(node: object): SpecComments;
  /** What stands after the last spec of a `sig … end`. */
  atEnd(body: object): readonly (SpecHeading | SpecNote)[];
}

export interface ModuleComments {
  readonly introduction: readonly Block[];
  readonly discussion: readonly Block[];
}

export interface SpecComments {
  /** What stands between it and the spec before. */
  readonly before: readonly (SpecHeading | SpecNote)[];
  readonly comment: Comment;
  /** It is in one group with the spec before it, and has the same `comment`. */
  readonly joinsPrevious: boolean;
  readonly raises: readonly NameReference[];
}

export function readComments(
  file: SmlFile,
  _diagnostics: Diagnostics,
  side: SideChoice = 'either',
): FileComments {
  const notes = new Notes();
  attachComments(file, side, notes);
  const names = new Map(file.declarations.flatMap(subjectsOf).map(({ node, name }) => [node, name]));
  const blocksOn = (node: object, discussion = false): Block[] => {
    const name = names.get(node);
    if (!name) return [];
    return notes
      .of(name)
      .filter((note) => !!note.discussion === discussion)
      .map(({ text }) => ({ kind: 'paragraph', content: [{ kind: 'text', text, at: name.at }] }));
  };
  return {
    onModule: (node) => ({ introduction: blocksOn(node), discussion: blocksOn(node, true) }),
    onSpec(node) {
      const body = blocksOn(node);
      const comment = body.length > 0 ? [{ prototypes: [], body }] : [];
      return { before: [], comment, joinsPrevious: false, raises: [] };
    },
    atEnd: () => [],
  };
}
