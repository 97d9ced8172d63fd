import type { Diagnostics } from '../../base/diagnostics.ts';
import type { SourceFile } from '../../base/source-file.ts';
import type { Comment, CommentPart, Prototype, SpecHeading, SpecNote } from '../../document/modules.ts';
import type { Block, DefinitionEntry, Inline } from '../../document/text.ts';
import type { Type } from '../../syntax/sml/ast.ts';
import type { NearbyFiles } from '../markdown/setting.ts';
import { blocksOf, type CommentReading, codeBlock, inlinesOf } from './blocks.ts';
import { withoutBraces } from './braces.ts';
import { argumentsOf } from './calls.ts';
import { BLANK, type CommentLine, textOf } from './lines.ts';
import { type CommentVocabulary, refer, withArguments, withBareArguments } from './mentions.ts';
import type { Excerpt, Subject } from './subjects.ts';
import { parameterNames, splitTags, tagBlocks, withLead } from './tags.ts';
import { usesOf } from './uses.ts';
import { isProse } from './wording.ts';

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
    private readonly quotesInBraces: boolean,
    private readonly files: NearbyFiles | undefined,
  ) {}

  /** `subjects` are one spec, or a group that shares the excerpts. */
  comment(excerpts: readonly Excerpt[], subjects: readonly Subject[]): Comment {
    const parts: CommentPart[] = [];
    const entries: DefinitionEntry[] = [];
    for (const excerpt of excerpts) {
      const { term } = excerpt;
      const own = this.parts(excerpt, term ? [] : subjects);
      if (term) entries.push({ term: [this.code(term)], body: own.flatMap(({ body }) => body) });
      else parts.push(...own.filter(({ prototypes, body }) => prototypes.length + body.length > 0));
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
      if (body.length === 0) return [];
      const lead: Inline = { kind: 'text', text: 'Of code that is commented out:', at };
      return { kind: 'note', body: role === 'orphan' ? withLead([lead], body, at) : body, at };
    });
  }

  private parts({ lines, heads, isDoc }: Excerpt, subjects: readonly Subject[]): CommentPart[] {
    const { body, tags } = splitTags(this.quotesInBraces ? withoutBraces(lines) : lines);
    const { calls, leads, rest, callsFollow } = usesOf(body, heads, tags, subjects);
    const names = new Set(subjects.map(({ name }) => name));
    const named = [...calls.flatMap(({ text }) => argumentsOf(text, names)), ...parameterNames(tags)];
    const vocabulary: CommentVocabulary = {
      own: subjects.length === 1 ? (subjects[0]?.name ?? '') : '',
      arguments: new Set([...named, ...subjects.flatMap(({ type }) => namesIn(type, names))]),
      known: this.known,
      isDoc,
      quotesInBrackets: calls.length > 0 && quotesInBrackets(textOf(body)),
    };
    const isMarkdown = isDoc || (tags.length > 0 && HTML_TAG.test(textOf(lines)));
    const reading = this.reading(vocabulary, isMarkdown, new Set(named));
    const isCode = !heads && calls.length === 0 && isEquation(body, vocabulary.own);
    const prose = isCode ? [this.equation(body)] : blocksOf(rest, reading);
    const at = this.source.at(lines[0]?.offset ?? 0);
    const lead = leads
      .flatMap((use): Inline[] => [{ kind: 'text', text: ', ', at }, this.code(use)])
      .slice(1);
    const prototypes = calls.map((call) => this.prototype(call, names));
    const text = lead.length > 0 ? withLead(lead, prose, at) : prose;
    const tagged = tagBlocks(tags, reading, isDoc);
    if (!callsFollow) return [{ prototypes, body: [...text, ...tagged] }];
    return [
      { prototypes: [], body: text },
      { prototypes, body: tagged },
    ];
  }

  /** `bare` are the arguments that the author named, and so may use with no quotes. */
  private reading(
    vocabulary: CommentVocabulary,
    isMarkdown: boolean,
    bare?: ReadonlySet<string>,
  ): CommentReading {
    return {
      source: this.source,
      diagnostics: this.diagnostics,
      isMarkdown,
      files: this.files,
      refer: (mention) => refer(mention, vocabulary),
      mark: bare?.size ? (text, at) => withBareArguments(text, at, bare) : undefined,
    };
  }

  private prototype({ text, offset }: CommentLine, callees: ReadonlySet<string>): Prototype {
    const at = this.source.at(offset);
    return { call: withArguments(text, at, new Set(argumentsOf(text, callees))), at };
  }

  private equation(lines: readonly CommentLine[]): Block {
    const [first = BLANK, second] = lines;
    return second ? codeBlock(lines, this.source) : { kind: 'paragraph', content: [this.code(first)] };
  }

  private code({ text, offset }: CommentLine): Inline {
    return { kind: 'code', content: [{ kind: 'text', text, at: this.source.at(offset) }] };
  }
}

/** The variables in the head of a `fun`, or the labels of the records that a function takes. */
function namesIn(type: Type | undefined, callees: ReadonlySet<string>): string[] {
  if (type?.kind === 'unstated') return argumentsOf(type.text, callees);
  if (type?.kind !== 'function') return [];
  const labels = type.from.kind === 'record' ? type.from.fields.map(({ label }) => label) : [];
  return [...labels, ...namesIn(type.to, callees)];
}

/** An opening `[f x]` and two more such phrases. */
function quotesInBrackets(text: string): boolean {
  return text.startsWith('[') && !text.includes('`') && (text.match(BRACKETED_PHRASE)?.length ?? 0) > 2;
}

/** A comment such as `rev [1, 2] = [2, 1]`, with no sign of being a sentence. */
function isEquation(lines: readonly CommentLine[], name: string): boolean {
  const opening = lines[0]?.text ?? '';
  if (name === '' || !opening.startsWith(name) || !/[ ({[]/.test(opening.charAt(name.length))) return false;
  const text = textOf(lines);
  return /\s=\s/.test(text) && !SIGN_OF_SENTENCE.test(text) && !isProse(text);
}
