import { pattern } from '../../base/patterns.ts';
import { type CommentLine, cutLine, dedent, joinParagraphs, paragraphsOf, textOf } from './lines.ts';
import type { Excerpt, Subject } from './subjects.ts';
import { isRule } from './wording.ts';

// What comments say that is of no use on a page: licences, and labels for the reader of the source.

const FILE_NAME = /^(?:(?:File|Title): *)?[\w./-]+\.(?:sml|sig|fun|ML)\b(?: *[-:]+ *|$)/i;
const AFTER_LICENSE_FILE = /file|for|in\b|at\b|which|that|included|distributed|accompanying/;
/** The lines of a notice. */
const NOTICE = [
  /^(?:copyright\b(?! [a-z]+ [a-z]+ )|©|spdx-|\$(?:Id|Log)\b|licen[cs]e *:)/i,
  /^\([cC]\) [A-Z]/,
  /^(?:19|20)\d\d +\S+ +\S+ +[(<]\S+@/,
  /(?:copyright|\(c\)|©) *(?:\(c\)|©|(?:19|20)\d\d)/i,
  /all rights reserved|see (?:the )?(?:file )?copy(?:ing|right)/i,
  // The file of that name, but not a link to it, nor the word in a sentence.
  pattern()`(?<!\]\([\w./]*)\bLICEN[CS]E\b(?! (?!${AFTER_LICENSE_FILE})[a-z])`,
  /\b(?:under|see|GPL|MIT|BSD|Apache)\b.{0,60}\b[Ll]icen[cs]e/,
];
/** The body of a licence. */
const TERMS = [
  /(?:no|any|all|implied|without)\s+warrant(?:y|ies)|be\s+liable|free\s+software|licensed\s+under/i,
  /permission\s+(?:is\s+(?:hereby|granted)|to\s+use|notice)/i,
  /redistributions?\s+(?:and\s+use|of\s+source|in\s+binary)/i,
  /contained\s+in\s+this\s+notice|prior\s+written\s+(?:authori[sz]ation|permission)/i,
];
/** The last clauses of a licence may hold no telling word. */
const CLAUSE = /^\s*(?:[-*]|\(?\w[.)]) /;
const AUTHOR = /^(?:authors?|maintainers?|written by)\b/i;
const KIND_LABEL = /^(?:structure|signature|functor|module) *: *([\w']+)$/i;
const LABEL_WORDS = /^(?:(?:end|of|structure|signature|functor|sig|struct|local)\b ?)*/i;

export function hasNotice(lines: readonly CommentLine[]): boolean {
  return lines.some(isNotice) || hasTerms(lines) || FILE_NAME.test(lines[0]?.text ?? '');
}

/** The comment on a module without its file's name, its own name, copyright and licence. Credits go last. */
export function withoutNotice(lines: readonly CommentLine[], moduleName: string): CommentLine[] {
  const firstTag = lines.findIndex(({ text }) => /^@\w/.test(text));
  const tags = firstTag < 0 ? [] : lines.slice(firstTag);
  const isLabel = ({ text }: CommentLine): boolean => KIND_LABEL.exec(text)?.[1] === moduleName;
  const paragraphs = paragraphsOf(
    lines.slice(0, lines.length - tags.length).filter((line) => !isLabel(line)),
  );
  const licence = licenceIn(paragraphs);
  const kept: CommentLine[][] = [];
  const credits: CommentLine[][] = [];
  // What stood under a file's name or a notice was indented for that, and is no display.
  let followsNotice = true;
  paragraphs.forEach((paragraph, index) => {
    const rest = withoutName(paragraph, index === 0 ? moduleName : undefined);
    const isLegal = licence.has(index) || rest.some(isNotice);
    const [over, under] = isLegal ? besideNotice(rest, licence.has(index)) : [rest, []];
    const author = over.findIndex(
      ({ text }, number) => AUTHOR.test(text) && (number === 0 || text.includes(':')),
    );
    const own = author < 0 ? over : over.slice(0, author);
    kept.push(followsNotice || rest !== paragraph ? dedent(own) : own);
    credits.push(over.slice(own.length).map(singleSpaced), dedent(under));
    followsNotice = isLegal || rest.length === 0;
  });
  // The rules that framed a notice go with it.
  return joinParagraphs(
    [...kept, ...credits, tags].filter((part) => !part.every(({ text }) => isRule(text))),
  );
}

/** `end (* structure Node *)` describes nothing, and `(** SigDoc *)` only tells sigdoc to look. */
export function isLabelOf({ lines }: Excerpt, { name, kind }: Subject, followsEnd: boolean): boolean {
  if (lines.length !== 1) return false;
  const text = lines[0]?.text ?? '';
  const rest = text.replace(LABEL_WORDS, '');
  if (followsEnd && /^(?:[A-Z][\w']*(?:\.[\w']+)*)?(?: ?\(.*\))?$/.test(rest)) return true;
  if (/^\w+ (?:functor|structure) body$/.test(text)) return true;
  return text === 'SigDoc' || (rest === name && (kind === 'module' || kind === 'structure'));
}

function withoutName(lines: CommentLine[], moduleName: string | undefined): CommentLine[] {
  const [first, ...rest] = lines;
  if (!first) return lines;
  const [label = '', name] = /^(?:([\w']+)(?: --? |: ))?/.exec(first.text) ?? [];
  const isOwn = moduleName !== undefined && (name === moduleName || name === 'Title');
  const length = FILE_NAME.exec(first.text)?.[0].length ?? (isOwn ? label.length : 0);
  if (length === 0) return lines;
  return length < first.text.length ? [{ ...cutLine(first, length), indent: 0 }, ...rest] : rest;
}

/** `Author:    A. Writer` was aligned with the other fields of a header, and is no table. */
function singleSpaced(line: CommentLine): CommentLine {
  return { ...line, indent: 0, text: line.text.replace(/ {2,}/g, ' ') };
}

function isNotice({ text }: CommentLine): boolean {
  return NOTICE.some((sign) => sign.test(text));
}

function hasTerms(lines: readonly CommentLine[]): boolean {
  const text = textOf(lines);
  return TERMS.some((sign) => sign.test(text));
}

/** The numbers of the paragraphs from a licence's first terms to its last clause. */
function licenceIn(paragraphs: readonly (readonly CommentLine[])[]): Set<number> {
  const numbers = new Set<number>();
  const [first, last] = [paragraphs.findIndex(hasTerms), paragraphs.findLastIndex(hasTerms)];
  const isClause = (index: number): boolean => CLAUSE.test(paragraphs[index]?.[0]?.text ?? '');
  for (let index = first; index >= 0 && (index <= last || isClause(index)); index++) numbers.add(index);
  return numbers;
}

/** The lines over a paragraph's notice, and any sentences under it. */
function besideNotice(lines: readonly CommentLine[], isLicence: boolean): [CommentLine[], CommentLine[]] {
  const first = lines.findIndex(isNotice);
  if (isLicence) return [first < 0 || hasTerms(lines.slice(0, first + 1)) ? [] : lines.slice(0, first), []];
  const last = lines.findLastIndex(isNotice);
  // A notice may run on to other lines, which then hold names, or go on in mid-sentence.
  const isSentence = ({ text }: CommentLine): boolean => /^[A-Z][\w-]* [a-z]/.test(text) || AUTHOR.test(text);
  const start = lines.findIndex((line, index) => index > last && isSentence(line));
  return [lines.slice(0, first), start < 0 ? [] : lines.slice(start)];
}
