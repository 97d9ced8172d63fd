import { highlight } from '../../sml/highlight.ts';
import { type Markup, type Tag, tag, tagWith } from '../markup/tag.ts';

/** The names that mean something where a description stands. */
export interface Vocabulary {
  readonly arguments: ReadonlySet<string>;
  /** A reference to the spec of that name, if the signature has one. */
  refer(name: string): Tag | undefined;
}

const PHRASE = new RegExp(
  [
    /``(?<long>[^`]{1,500}(?:`[^`]{1,500}){0,9})``/,
    /`(?<code>[^`\s](?:[^`]{0,500}[^`\s])?)`/,
    /`(?<quoted>[\w.]{1,100})'(?![\w'])/,
    /(?<![\w*])\*\*(?<bold>\w(?:[^*]{0,500}[^*\s])?)\*\*(?![\w*])/,
    /<(?:em|i)>(?<emphasis>[^<]{1,500})<\/(?:em|i)>/,
    /\[(?<label>[^[\]]{1,200})\]\((?<target>https?:\/\/[^\s)]{1,2000})\)/,
    /(?<url>\bhttps?:\/\/[^\s<>"`]{0,2000}[^\s<>"`.,;:!?)\]'])/,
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
    markup.push(text.slice(end, match.index), phraseOf(match.groups ?? {}, vocabulary));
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

function phraseOf(groups: Partial<Record<string, string>>, vocabulary: Vocabulary): Tag {
  const { long, code, quoted, bold, emphasis, label, target, url } = groups;
  const oneLine = (text: string | undefined): string | undefined => text?.replace(/\s+/g, ' ');
  if (bold !== undefined || emphasis !== undefined) return tag(bold ? 'BF' : 'EM', oneLine(bold ?? emphasis));
  const href = target ?? url;
  if (href !== undefined) return tagWith('URL', { HREF: href }, oneLine(label) ?? href);
  return codePhrase(long ?? code ?? quoted ?? '', vocabulary);
}
