import { collapseSpace } from '../../base/text.ts';

// Every character of a user's that reaches Markdown passes through this file. Only what could be markup is
// escaped, so that the files read well as they are. Each pattern allows for whatever may be put beside the text.

const MARKUP = new RegExp(
  [
    /[\\`[\]~$]/,
    /(?<! )\*|\*(?! )/,
    /(?<![A-Za-z0-9])_|_(?![A-Za-z0-9])/,
    /[<&](?! )/,
    /(?<!\S)#/,
    // Before a link, it would make an image.
    /!$/,
    // GitHub would link a bare URL, and show the backslashes in it.
    /:(?=\/\/)/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'g',
);

/** For text that follows something on its line. */
export function escapeWords(text: string): string {
  return collapseSpace(text).replace(MARKUP, '\\$&');
}

/** Keeps inline Markdown from beginning a list, a quotation or a rule. */
export function asLine(markdown: string): string {
  return markdown.replace(/^ +/, '').replace(/^(\d*)((?<=\d)[.)](?!\S)|^[-+=>]|^\*(?= ))/, '$1\\$2');
}

export function escapeMarkdown(text: string): string {
  return asLine(escapeWords(text));
}

export function codeSpan(text: string): string {
  const code = text.replace(/\s+/g, (space) => (/[\n\r]/.test(space) ? ' ' : space));
  if (code === '') return '';
  const ticks = backquotesFor(code, 1);
  const padding = /^`|`$/.test(code) || (/^ .* $/s.test(code) && /[^ ]/.test(code)) ? ' ' : '';
  return ticks + padding + code + padding + ticks;
}

export function codeFence(text: string, language = ''): string {
  const fence = backquotesFor(text, 3);
  return `${fence}${language.replace(/[^\w+#.-]/g, '')}\n${text}\n${fence}`;
}

/** A run longer than any in the code. */
function backquotesFor(code: string, least: number): string {
  return '`'.repeat((code.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), least));
}

export function link(markdown: string, url: string): string {
  const destination = url
    .replace(/[\p{Cc} <>\\`|]/gu, encodeURIComponent)
    .replace(/[()]|&(?=#?\w+;)/g, '\\$&');
  return `[${markdown}](${destination})`;
}
