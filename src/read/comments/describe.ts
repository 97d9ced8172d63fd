import type { Diagnostics } from '../../base/diagnostics.ts';
import type { SourceFile } from '../../base/source-file.ts';
import { collapseSpace } from '../../base/text.ts';
import type { Comment, CommentPart, Prototype, SpecHeading, SpecNote } from '../../document/modules.ts';
import type { Block, DefinitionEntry, Inline } from '../../document/text.ts';
import { blocksOf, type CommentReading, codeBlock, inlinesOf } from './blocks.ts';
import { argumentsOf, openingCall } from './calls.ts';
import { BLANK, cutLine, hanging, type Line, linesFrom, textOf } from './lines.ts';
import { type CommentVocabulary, refer, withArguments, withBareArguments } from './mentions.ts';
import type { Excerpt, Subject } from './subjects.ts';
import { parameterNames, splitTags, tagBlocks, withLead } from './tags.ts';
import { isProse } from './wording.ts';

const CALLABLE = new Set<Subject['kind']>(['value', 'constructor', 'exception']);
const DECLARED = /^(?:val|(?:eq|data)?type|exception|structure|include) /;
const SIGN_OF_SENTENCE = /\.(?:\s|$)|`|\n\n|\b(?:is|are|the|iff|where|when|for|to|and|returns?)\b/;
const BRACKETED_PHRASE = /(?<=^|[\s(])\[[^[\],\n]{1,80}\](?![\w(])/g;
const HTML_TAG = /<(?:p|pre|code|li|b|em)>/i;

/** Turns the excerpts of one file into the nodes of a document. */
export class Describer {
  constructor(
    private readonly source: SourceFile,
    private readonly diagnostics: Diagnostics,
    /** The names of the file's specs and modules. */
    private readonly known: ReadonlySet<string>,
  ) {}

  /** `subjects` are one spec, or a group that shares the excerpts. */
  comment(excerpts: readonly Excerpt[], subjects: readonly Subject[]): Comment {
    const parts: CommentPart[] = [];
    const entries: DefinitionEntry[] = [];
    for (const excerpt of excerpts) {
      const { term } = excerpt;
      const part = this.part(excerpt, term ? [] : subjects);
      if (term) entries.push({ term: [this.code(term)], body: part.body });
      else if (part.prototypes.length + part.body.length > 0) parts.push(part);
    }
    return entries.length > 0
      ? [...parts, { prototypes: [], body: [{ kind: 'definitions', entries }] }]
      : parts;
  }

  blocks(excerpts: readonly Excerpt[], subject?: Subject): Block[] {
    return this.comment(excerpts, subject ? [subject] : []).flatMap(({ body }) => body);
  }

  /** Headings and notes. */
  standing(excerpts: readonly Excerpt[]): (SpecHeading | SpecNote)[] {
    return excerpts.flatMap((excerpt): SpecHeading | SpecNote | [] => {
      const { lines, isDoc, role } = excerpt;
      const at = this.source.at(lines[0]?.offset ?? 0);
      if (role === 'heading') {
        const vocabulary = {
          own: '',
          arguments: new Set<string>(),
          known: this.known,
          isDoc,
          quotesInBrackets: false,
        };
        return { kind: 'heading', content: inlinesOf(lines, this.reading(vocabulary, isDoc)), at };
      }
      const body = this.blocks([excerpt]);
      return body.length > 0 ? { kind: 'note', body, at } : [];
    });
  }

  private part({ lines, heads, isDoc }: Excerpt, subjects: readonly Subject[]): CommentPart {
    const { body, tags } = splitTags(lines);
    const text = textOf(body);
    const [subject] = subjects;
    const own = subjects.length === 1 ? (subject?.name ?? '') : '';
    const isCallable = !!subject && CALLABLE.has(subject.kind);
    const opening =
      isCallable && !heads ? subjects.map((each) => openingCall(text, each)).find(Boolean) : undefined;
    const opened = opening && {
      indent: 0,
      text: opening.call,
      offset: (body[0]?.offset ?? 0) + opening.start,
    };
    const rest = heads || opening ? withoutLeader(opening ? linesFrom(body, opening.end) : body) : body;
    const patterns = tags
      .filter(({ name }) => name === 'params')
      .map(({ lines, offset }) => ({
        indent: 0,
        text: collapseSpace(`${subject?.name ?? ''} ${textOf(lines)}`).trim(),
        offset,
      }));
    const uses = [...(heads ?? (opened ? [opened] : [])), ...patterns];
    // A bare name, or the spec over again, is worth showing only as the subject of a sentence.
    const goesOn = /^[a-z]/.test(rest[0]?.text ?? '');
    const isRedundant = ({ text }: Line): boolean =>
      text === own || DECLARED.test(text) || subject?.kind === 'type';
    const shown = uses.filter((use) => goesOn || !isRedundant(use));
    const calls = isCallable ? shown.filter(({ text }) => !DECLARED.test(text)) : [];
    const variablesOf = ({ text }: Line): string[] =>
      argumentsOf(text, own).filter((name) => !subjects.some((each) => each.name === name));
    const named = [...calls.flatMap(variablesOf), ...parameterNames(tags)];
    const clause = subject?.type?.kind === 'unstated' ? argumentsOf(subject.type.text, own) : [];
    const vocabulary: CommentVocabulary = {
      own,
      arguments: new Set([...named, ...clause]),
      known: this.known,
      isDoc,
      quotesInBrackets:
        !!opening &&
        text[0] === '[' &&
        !text.includes('`') &&
        (text.match(BRACKETED_PHRASE)?.length ?? 0) > 2,
    };
    const isMarkdown = isDoc || (tags.length > 0 && HTML_TAG.test(textOf(lines)));
    const reading = this.reading(vocabulary, isMarkdown, named.length > 0);
    const prose =
      uses.length === 0 && isEquation(text, own) ? [this.equation(body)] : blocksOf(rest, reading);
    const lead = shown.filter((use) => !calls.includes(use)).flatMap((use, index) => this.leadOf(use, index));
    const at = this.source.at(lines[0]?.offset ?? 0);
    return {
      prototypes: calls.map((call) => this.prototype(call, new Set(variablesOf(call)))),
      body: [...(lead.length > 0 ? withLead(lead, prose, at) : prose), ...tagBlocks(tags, reading, isDoc)],
    };
  }

  private reading(
    vocabulary: CommentVocabulary,
    isMarkdown: boolean,
    marksBareArguments = false,
  ): CommentReading {
    return {
      source: this.source,
      diagnostics: this.diagnostics,
      isMarkdown,
      refer: (mention) => refer(mention, vocabulary),
      mark: marksBareArguments ? (text, at) => withBareArguments(text, at, vocabulary.arguments) : undefined,
    };
  }

  private prototype({ text, offset }: Line, names: ReadonlySet<string>): Prototype {
    const at = this.source.at(offset);
    return { call: withArguments(text, at, names), at };
  }

  private leadOf(head: Line, index: number): Inline[] {
    const code = this.code(cutLine(head, DECLARED.exec(head.text)?.[0].length ?? 0));
    return index > 0 ? [{ kind: 'text', text: ', ', at: this.source.at(head.offset) }, code] : [code];
  }

  private equation(lines: readonly Line[]): Block {
    const [first = BLANK, second] = lines;
    return second ? codeBlock(lines, this.source) : { kind: 'paragraph', content: [this.code(first)] };
  }

  private code({ text, offset }: Line): Inline {
    return { kind: 'code', content: [{ kind: 'text', text, at: this.source.at(offset) }] };
  }
}

/** Takes off the colon or dash between a use and its description. */
function withoutLeader(lines: readonly Line[]): readonly Line[] {
  const [first, ...rest] = lines;
  const leader = first && /^(?::|--?)(?= |$)/.exec(first.text)?.[0];
  const isBullet = leader === '-' && rest.some(({ text }) => text.startsWith('- '));
  return leader && !isBullet ? hanging(cutLine(first, leader.length), rest) : lines;
}

/** A comment such as `rev [1, 2] = [2, 1]`, with no sign of being a sentence. */
function isEquation(text: string, name: string): boolean {
  const opensWithName = name !== '' && text.startsWith(name) && /[ ({[]/.test(text.charAt(name.length));
  return opensWithName && /\s=\s/.test(text) && !SIGN_OF_SENTENCE.test(text) && !isProse(text);
}
