import { posix } from 'node:path';
import type { Location } from '../../base/source-file.ts';
import type { Document, Version } from '../../document/document.ts';
import type { Comment, SignatureBody } from '../../document/modules.ts';
import type { Block, EntityValue } from '../../document/text.ts';
import { toSmlSignature } from '../../document/to-sml.ts';
import { bodiesOf, bodiesWithin, divisionsOf, groupsWithin } from '../../document/walk.ts';
import type { Name } from '../../syntax/sml/ast.ts';
import { linesToText, printDeclaration } from '../../syntax/sml/print.ts';
import { commentLines } from './description-text.ts';

interface SignatureFile {
  /** From the output folder. It is the user's text, and may lead outside. */
  readonly path: string;
  readonly text: string;
  /** The SIGBODY that names the file. */
  readonly at: Location;
}

// ML-Doc 2's lines are shorter than its margin of 80.
const WIDTH = 79;

/** A file for each FILE that the document's signatures name. Signatures with the same FILE share it. */
export function extractSignatures(document: Document, withComments: boolean): SignatureFile[] {
  const files = new Map<string, SignatureFile>();
  for (const division of divisionsOf(document.body)) {
    if (division.kind !== 'interface') continue;
    // A substructure's SIGBODY may have a name and a file too.
    for (const body of division.modules.flatMap(bodiesOf).flatMap(bodiesWithin)) {
      if (!body.name || !body.file) continue;
      const name = fileName(body.file);
      const path = posix.isAbsolute(name) ? name : posix.join(posix.dirname(document.name), name);
      const file = files.get(path) ?? { path, text: header(posix.basename(path), document), at: body.at };
      const comments = withComments
        ? commentsOf(body, body.name, division.introduction)
        : new Map<Name, Comment>();
      files.set(path, { ...file, text: `${file.text}\n${signatureText(body, body.name, comments)}\n` });
    }
  }
  return [...files.values()];
}

/** The parser has warned of an entity that nobody declared. */
function fileName({ entity, value }: EntityValue): string {
  return value?.trim() ?? `${entity.toLowerCase()}.sig`;
}

function header(file: string, { source, copyrights, version }: Document): string {
  const notices = copyrights.map(
    ({ owner, year }) => `COPYRIGHT (c) ${year === undefined ? '' : `${year} `}${owner}.`,
  );
  const origin = `extracted from ${posix.basename(source.path)}${versionText(version)}`;
  return `${smlComment('(*', [file, '', ...notices, '', origin], '')}\n`;
}

function versionText(version: Version | undefined): string {
  const { id, year, month, day } = version ?? {};
  const parts = [year, month, month && day].filter((part) => part !== undefined);
  const date = year === undefined ? '' : parts.map((part) => String(part).padStart(2, '0')).join('-');
  const text = [id === undefined ? '' : `v. ${id}`, date].filter(Boolean).join('; ');
  return text === '' ? '' : ` (${text})`;
}

function commentsOf(body: SignatureBody, name: Name, introduction: readonly Block[]): Map<Name, Comment> {
  const comments = new Map<Name, Comment>([[name, [{ prototypes: [], body: introduction }]]]);
  for (const { specs, comment } of groupsWithin(body)) {
    const [first] = specs;
    const subject =
      first?.kind === 'include'
        ? first.signature.name
        : first?.kind === 'sharing'
          ? first.names[0]
          : first && 'name' in first && first.name;
    if (subject) comments.set(subject, comment);
    for (const each of specs.flatMap((spec) => (spec.kind === 'datatype' ? spec.constructors : []))) {
      comments.set(each.name, each.comment);
    }
  }
  return comments;
}

/** Each comment goes above the line that holds its name, and a blank line sets the two apart from what precedes. */
function signatureText(body: SignatureBody, name: Name, comments: ReadonlyMap<Name, Comment>): string {
  const lines = printDeclaration(
    { kind: 'signature', name, definition: toSmlSignature(body) },
    WIDTH,
    'classic',
  );
  const texts = lines.map((line) => linesToText([line]));
  return lines
    .map((line, index) => {
      const text = texts[index] ?? '';
      const indent = line[0]?.kind === 'space' ? line[0].text : '';
      const comment = line.flatMap((token) => (token.name && comments.get(token.name)) ?? []);
      const words = commentLines(comment, WIDTH - indent.length - '(**  *)'.length);
      if (words.length === 0) return text;
      const isSetApart = /(?:^|\bsig)$/.test(texts[index - 1] ?? '') || /^ *[|=]/.test(text);
      return `${isSetApart ? '' : '\n'}${smlComment('(**', words, indent)}\n${text}`;
    })
    .join('\n');
}

function smlComment(opener: string, lines: readonly string[], indent: string): string {
  // The text must neither open a comment nor close this one.
  const [first, ...rest] = lines.map((line) => line.replace(/\((?=\*)|\*(?=\))/g, '$& ').replace(/\n/g, ' '));
  if (rest.length === 0) return `${indent}${opener} ${first} *)`;
  const gutter = ' *'.padEnd(opener.length);
  return [`${opener} ${first}`, ...rest.map((line) => `${gutter} ${line}`.trimEnd()), ' *)']
    .map((line) => indent + line)
    .join('\n');
}
