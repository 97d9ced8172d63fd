import type { Type } from '../../syntax/sml/ast.ts';
import { type Markup, type Tag, tag } from '../../write/mldoc/tag.ts';
import { paragraphsOf } from './blocks.ts';
import { argumentsOf, openingCall, withEquationMarked } from './calls.ts';
import { codePhrase, inlinesOf, type Vocabulary, withArguments } from './inlines.ts';
import type { Note } from './notes.ts';
import { splitTags, splitWord, type TaggedText } from './smldoc.ts';

/** What is being described. */
export interface Topic {
  readonly name: string;
  /** Present for what can be called: a value, constructor or exception. */
  readonly usage?: {
    readonly type?: Type;
    /** Makes up a use, with these names for the arguments if they suit the type. */
    invent(names: readonly string[]): string | undefined;
  };
  readonly refer: Vocabulary['refer'];
}

/** Prototypes and the paragraphs that go on from them. Either list may be empty. */
export interface Part {
  readonly prototypes: readonly Markup[][];
  readonly paragraphs: readonly Tag[];
}

const LABELS = new Map([
  ['author', 'Author:'],
  ['contributor', 'Contributor:'],
  ['since', 'Since:'],
  ['deprecated', 'Deprecated:'],
  ['example', 'Example:'],
  ['note', 'Note:'],
  ['todo', 'To do:'],
]);
const RAISING_TAGS = ['exception', 'throws', 'raise', 'raises'];

/** The notes on a topic as markup. With no notes there is one part, which may hold a made-up prototype. */
export function describe(notes: readonly Note[], topic: Topic): Part[] {
  const whole = notes.filter((note) => note.field === undefined);
  const hasEntry = whole.some(({ calls }) => calls);
  const parts = (whole.length > 0 ? whole : [{ text: '' }]).map((note, index) =>
    describeNote(note, topic, index === 0 && !hasEntry),
  );
  const fields = notes.flatMap(({ field, text }) =>
    field === undefined ? [] : [[tag('CD', field), text] as const],
  );
  const vocabulary = { arguments: new Set<string>(), refer: topic.refer };
  return [...parts, { prototypes: [], paragraphs: definitions(fields, vocabulary) }];
}

/** The exceptions that `@exception` tags name. */
export function raisedExceptions(notes: readonly Note[]): string[] {
  const tags = notes
    .flatMap((note) => splitTags(note).tags)
    .filter(({ name }) => RAISING_TAGS.includes(name));
  return [...new Set(tags.map(({ text }) => splitWord(text)[0]))].filter((name) =>
    /^[A-Za-z][\w']*(?:\.[A-Za-z][\w']*)*$/.test(name),
  );
}

function describeNote(note: Note, topic: Topic, wantsPrototype: boolean): Part {
  const { body, tags } = splitTags(note);
  const opening =
    topic.usage && !note.calls ? openingCall(body.trimStart(), topic.name, topic.usage.type) : undefined;
  const opened = opening && [opening.call];
  const calls = topic.usage ? (note.calls ?? opened ?? (wantsPrototype ? taggedCalls(tags, topic) : [])) : [];
  // A bare name is worth showing only as the subject of the sentence.
  const isSubject = /^[a-z]/.test(opening?.rest ?? body);
  const prototypes = calls.filter(
    (call) => !/^(?:val|exception) /.test(call) && (call !== topic.name || isSubject),
  );
  const names = new Set([
    ...prototypes.flatMap((call) => argumentsOf(call, topic.name)),
    ...parameterNames(tags),
  ]);
  const authorNamesArguments = !!(note.calls ?? opening) || tags.length > 0;
  const vocabulary = { arguments: names, refer: topic.refer, marksBareArguments: authorNamesArguments };
  // With no prototype to go on from, an entry's sentence needs its subject.
  const subject = note.calls && prototypes.length === 0 && isSubject ? `\`${topic.name}\` ` : '';
  return {
    prototypes: prototypes.map((call) => withArguments(call, new Set(argumentsOf(call, topic.name)))),
    paragraphs: [
      ...prose(subject + withEquationMarked(opening?.rest ?? body, topic.name), vocabulary),
      ...describeTags(tags, vocabulary),
    ],
  };
}

function taggedCalls(tags: TaggedText['tags'], { name, usage }: Topic): string[] {
  const patterns = tags
    .filter((each) => each.name === 'params')
    .map(({ text }) => `${name} ${text.replace(/\s+/g, ' ')}`);
  const invented = patterns.length === 0 ? usage?.invent(parameterNames(tags)) : undefined;
  return invented === undefined ? patterns : [invented];
}

function parameterNames(tags: TaggedText['tags']): string[] {
  return tags.filter(({ name }) => name === 'param').map(({ text }) => splitWord(text)[0]);
}

function describeTags(tags: TaggedText['tags'], vocabulary: Vocabulary): Tag[] {
  const parameters = tags
    .filter(({ name, text }) => name === 'param' && text !== '')
    .map(({ text }) => splitWord(text));
  const terms = parameters.map(([name, text]) => [codePhrase(name, vocabulary), text] as const);
  const sentences = tags.flatMap(({ name, text }) =>
    prose(sentenceOf(name, name === 'example' ? text : text.replace(/\n +/g, '\n')), vocabulary),
  );
  return [...definitions(terms, vocabulary), ...sentences];
}

function sentenceOf(tagName: string, text: string): string {
  const [word, rest] = splitWord(text);
  if (tagName === 'return' || tagName === 'returns') return `Returns ${text}`;
  if (RAISING_TAGS.includes(tagName)) {
    const condition = rest.replace(/^(?:is )?raised /, '');
    if (condition === '') return `Raises \`${word}\`.`;
    const isClause = /^(?:if|when|unless|on|for)\b/i.test(condition);
    return `Raises \`${word}\`${isClause ? '' : ':'} ${condition}`;
  }
  if (tagName === 'see')
    return /^[^\s`"<[]+$/.test(text) && !text.includes('://') ? `See also \`${word}\`.` : `See also ${text}`;
  const label = LABELS.get(tagName);
  return label ? `${label} ${text}` : '';
}

function definitions(entries: readonly (readonly [Tag, string])[], vocabulary: Vocabulary): Tag[] {
  const items = entries.flatMap(([term, text]) => {
    const paragraphs = prose(text.replace(/\n +/g, '\n'), vocabulary);
    return [tag('DTAG', term), tag('ITEM', paragraphs.length > 0 ? paragraphs : tag('PP'))];
  });
  return items.length > 0 ? [tag('PP', tag('DESCRIP', items))] : [];
}

function prose(text: string, vocabulary: Vocabulary): Tag[] {
  return paragraphsOf(text, (paragraph) => inlinesOf(paragraph, vocabulary));
}
