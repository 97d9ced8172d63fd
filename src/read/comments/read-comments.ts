import { posix } from 'node:path';
import type { Diagnostics } from '../../base/diagnostics.ts';
import type { Comment, SpecHeading, SpecNote } from '../../document/modules.ts';
import type { Block, NameReference } from '../../document/text.ts';
import type { Declaration, Name } from '../../syntax/sml/ast.ts';
import type { SmlFile } from '../../syntax/sml/parse-file.ts';
import type { NearbyFiles } from '../markdown/setting.ts';
import { quotesInBraces } from './braces.ts';
import { Describer } from './describe.ts';
import { textOf } from './lines.ts';
import { placeComments } from './place.ts';
import type { SideChoice } from './sides.ts';
import type { Excerpt, Subject } from './subjects.ts';
import { raisedBy, splitTags } from './tags.ts';
import { isForUsers } from './wording.ts';

// The way into this folder, which finds what each comment of an SML file describes, and reads its text.

export interface CommentOptions {
  readonly side?: SideChoice;
  readonly linkTo?: NearbyFiles['linkTo'];
  /** If absent, every module is. */
  readonly exported?: ReadonlySet<Declaration>;
}

/** What a file's comments say. A `node` is a key of the file's `spans`. */
export interface FileComments {
  onModule(declaration: Declaration): ModuleComments;
  /** `node` is a spec or, where a spec holds several, one of its values, datatypes, `withtype`s or constructors. */
  onSpec(node: object): SpecComments;
  /** What is said of a declaration in a sealed body, where most comments are for those who work on it. */
  forUsers(node: object): Comment;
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

const NO_COMMENTS: SpecComments = { before: [], comment: [], joinsPrevious: false, raises: [] };

/** Places every comment at once, but reads the text only of those that are asked for. */
export function readComments(
  file: SmlFile,
  diagnostics: Diagnostics,
  { side = 'either', linkTo, exported }: CommentOptions = {},
): FileComments {
  const { source } = file;
  const outline = placeComments(file, side, exported);
  const subjects = outline.regions.filter((region) => region.kind !== 'body');
  const names = new Set(subjects.map(({ name }) => name).filter((name) => name !== ''));
  const texts = subjects.flatMap(({ excerpts }) => excerpts.map(({ lines }) => lines));
  const files = linkTo && { folder: posix.dirname(source.path), linkTo };
  const describer = new Describer(source, diagnostics, names, quotesInBraces(texts, names), files);
  const described = new Map<Subject, Pick<SpecComments, 'comment' | 'raises'>>();
  const describe = (group: readonly Subject[]): Pick<SpecComments, 'comment' | 'raises'> => {
    const excerpts = group.flatMap((each) => each.excerpts);
    const tags = excerpts.flatMap(({ lines }) => splitTags(lines).tags);
    return { comment: describer.comment(excerpts, group), raises: raisedBy(tags, source) };
  };
  return {
    onModule(declaration) {
      const module = outline.subjectAt(declaration);
      const blocksFor = (role: Excerpt['role']): Block[] =>
        describer.blocks(module?.excerpts.filter((each) => each.role === role) ?? [], module);
      return { introduction: blocksFor(undefined), discussion: blocksFor('discussion') };
    },
    onSpec(node: { name?: Name }) {
      const subject = outline.subjectAt(node);
      if (!subject) return NO_COMMENTS;
      const group = subject.group ?? [subject];
      const [first = subject] = group;
      const description = described.get(first) ?? describe(group);
      described.set(first, description);
      // The names that one pattern binds have one subject.
      const isTwin = subject.kind === 'value' && node.name?.text !== subject.name;
      const before = isTwin ? [] : describer.standing(subject.before);
      return { before, joinsPrevious: isTwin || first !== subject, ...description };
    },
    forUsers(node) {
      const subject = outline.subjectAt(node);
      if (!subject) return [];
      const isWanted = ({ isDoc, lines }: Excerpt): boolean =>
        isDoc || (!subject.group && (lines[0]?.offset ?? 0) < subject.start && isForUsers(textOf(lines)));
      return describer.comment(subject.excerpts.filter(isWanted), [subject]);
    },
    atEnd: (body) => describer.standing(outline.bodyAt(body)?.atEnd ?? []),
  };
}
