import { highlight } from '../../syntax/sml/highlight.ts';
import { type Markup, type Tag, tag, tagWith } from '../../write/mldoc/tag.ts';

/** The names that mean something where a description stands. */
export interface Vocabulary {
  readonly arguments: ReadonlySet<string>;
  /** The author named the arguments, so the text may use them with no quotes. */
  readonly marksBareArguments?: boolean;
  /** A reference to the spec of that name, if the signature has one. */
  refer(name: string): Tag | undefined;
}

/** Names that are no English word: `x`, `xs`, `s1`, `maxLen`, but not `a` or `key`. */
const UNLIKE_A_WORD = /^(?:[b-z]|[^aeiou]s|[^aeiouy]+|.+[\d_'A-Z].*)$/;

const PHRASE = new RegExp(
  [
    /``(?<quotation>[^`']{1,200})''(?!`)/,
    /``(?<long>[^`]{1,500}(?:`[^`]{1,500}){0,9})``/,
    /`(?<code>[^`\s](?:[^`]{0,500}[^`\s])?)`/,
    /`(?<quoted>[\w.]{1,100})'(?![\w'])/,
    /(?<![\w*])\*\*(?<bold>\w(?:[^*]{0,500}[^*\s])?)\*\*(?![\w*])/,
    /(?<=^|\s)\*(?<stressed>[A-Za-z][A-Za-z -]{0,80}[A-Za-z])\*(?=$|[\s.,;:!?])/,
    /<(?:em|i)>(?<emphasis>[^<]{1,500})<\/(?:em|i)>/,
    /\[(?<label>[^[\]]{1,200})\]\((?<target>https?:\/\/[^\s)]{1,2000})\)/,
    /(?<url>\bhttps?:\/\/[^\s<>"`]{0,2000}[^\s<>"`.,;:!?)\]'])/,
    /(?<![\w'.\\"#<])(?<word>[a-z]\w{0,40}'{0,3})(?![\w'"]|\.\w)(?<!\w\(s)/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'g',
);

/** One paragraph's text, with its `code`, emphasis and URLs marked. */
export function inlinesOf(text: string, vocabulary: Vocabulary): Markup[] {
  const markup: Markup[] = [];
  let end = 0;
  for (const match of text.matchAll(PHRASE)) {
    const phrase = phraseOf(match.groups ?? {}, vocabulary);
    if (!phrase) continue;
    markup.push(text.slice(end, match.index), phrase);
    end = match.index + match[0].length;
  }
  markup.push(text.slice(end));
  return markup.filter((item) => item !== '');
}

/** Code with the given names marked as ARGs. */
export function withArguments(code: string, names: ReadonlySet<string>): Markup[] {
  const markup: Markup[] = [];
  for (const { kind, text } of highlight(code)) {
    const last = markup.at(-1);
    if (kind === 'text' && names.has(text)) markup.push(tag('ARG', text));
    else if (typeof last === 'string') markup[markup.length - 1] = last + text;
    else markup.push(text);
  }
  return markup;
}

export function codePhrase(code: string, vocabulary: Vocabulary): Tag {
  const text = code.replace(/\s+/g, ' ').trim();
  if (vocabulary.arguments.has(text)) return tag('ARG', text);
  return vocabulary.refer(text) ?? tag('CD', withArguments(text, vocabulary.arguments));
}

function phraseOf(groups: Partial<Record<string, string>>, vocabulary: Vocabulary): Markup | undefined {
  const { quotation, long, code, quoted, bold, label, target, url, word } = groups;
  if (word !== undefined) {
    const isArgument = vocabulary.marksBareArguments && vocabulary.arguments.has(word);
    return isArgument && UNLIKE_A_WORD.test(word) ? tag('ARG', word) : undefined;
  }
  if (quotation !== undefined) return `"${quotation}"`;
  const emphasis = groups.emphasis ?? groups.stressed;
  const oneLine = (text: string | undefined): string | undefined => text?.replace(/\s+/g, ' ');
  if (bold !== undefined || emphasis !== undefined) return tag(bold ? 'BF' : 'EM', oneLine(bold ?? emphasis));
  const href = target ?? url;
  if (href !== undefined) return tagWith('URL', { HREF: href }, oneLine(label) ?? href);
  return codePhrase(long ?? code ?? quoted ?? '', vocabulary);
}
