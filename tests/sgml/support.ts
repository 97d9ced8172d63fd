import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Diagnostics, Refusal } from '../../src/base/diagnostics.ts';
import { decodeSource } from '../../src/base/encoding.ts';
import { SourceFile } from '../../src/base/source-file.ts';
import { emptyCatalog, loadDtd, parseDocument, withParameterEntity } from '../../src/syntax/sgml/index.ts';

export const LIB = fileURLToPath(new URL('../../lib', import.meta.url));
export const DOCTYPE = '<!DOCTYPE ML-DOC SYSTEM>\n';

export const diskReader = (root) => (path) =>
  existsSync(resolve(root, path)) ? decodeSource(path, readFileSync(resolve(root, path))) : undefined;

export const memoryReader = (files) => (path) =>
  Object.hasOwn(files, path) ? new SourceFile(path, files[path]) : undefined;

/** Our DTD, with the entities of `Entities.sgml` if `read` has that file. */
export function mlDocDtd(read, diagnostics = new Diagnostics()) {
  const readLibrary = diskReader(LIB);
  const catalog = withParameterEntity(emptyCatalog(), 'document-entities', 'Entities.sgml');
  return loadDtd(readLibrary('ml-doc.dtd'), { catalog, readLibrary, read }, diagnostics);
}

export const plainDtd = mlDocDtd(() => undefined);

export function parse(text, files = undefined) {
  const diagnostics = new Diagnostics();
  const read = memoryReader(files ?? {});
  const dtd = files ? mlDocDtd(read, diagnostics) : plainDtd;
  const document = parseDocument(new SourceFile('page.mldoc', text), dtd, read, diagnostics);
  return { ...document, diagnostics: diagnostics.all, codes: diagnostics.all.map(({ code }) => code) };
}

/** A tree on one line: `PP("text" EM("more") |@LT|)`. */
export function show(node) {
  if (node.kind === 'text') return JSON.stringify(node.text);
  if (node.kind === 'sdata') return `|${node.text}|`;
  const attributes = [...node.attributes].map(([name, value]) => `${name}=${value}`).sort();
  return `${node.name}${attributes.length ? `[${attributes.join(' ')}]` : ''}(${node.children.map(show).join(' ')})`;
}

/** The tree in the output format of onsgmls, less the lines that `runOnsgmls` leaves out. */
export function toEsis(element, lines = []) {
  const data = (nodes) =>
    nodes
      .map(({ kind, text }) => {
        const escaped = text.replaceAll('\\', '\\\\').replaceAll('\n', '\\n');
        return kind === 'sdata' ? `\\|${escaped}\\|` : escaped;
      })
      .join('');
  for (const [name, text] of [...element.attributes].sort(([a], [b]) => (a < b ? -1 : 1))) {
    lines.push(`A${name} ${data(element.attributePieces.get(name) ?? [{ kind: 'text', text }])}`);
  }
  lines.push(`(${element.name}`);
  for (const child of element.children) {
    if (child.kind === 'element') toEsis(child, lines);
    else lines.push((lines.at(-1).startsWith('-') ? lines.pop() : '-') + data([child]));
  }
  lines.push(`)${element.name}`);
  return lines;
}

/** Parses a file with our DTD, and the entities that `userCatalog` names. */
export function runOnsgmls(root, path, userCatalog) {
  const { stdout, stderr } = spawnSync('onsgmls', ['-c', userCatalog, '-c', join(LIB, 'catalog'), path], {
    cwd: root,
    encoding: 'utf8',
    env: { PATH: process.env.PATH, SP_CHARSET_FIXED: 'YES', SP_ENCODING: 'UTF-8', SGML_CATALOG_FILES: '' },
    maxBuffer: 1 << 28,
  });
  const lines = [];
  let attributes = [];
  for (const raw of stdout.split('\n')) {
    // A record start (\012) is not part of our text.
    const line = raw.replace(/\\\\|\\([0-7]{3})|\\#(\d+);/g, (all, octal, decimal) =>
      octal === '012'
        ? ''
        : octal || decimal
          ? String.fromCodePoint(octal ? Number.parseInt(octal, 8) : +decimal)
          : all,
    );
    const attribute = /^(A\S+) (?:CDATA|TOKEN|ENTITY|ID) ?(.*)/s.exec(line);
    if (attribute) attributes.push(`${attribute[1]} ${attribute[2]}`);
    if (line.startsWith('(')) {
      lines.push(...attributes.sort(), line);
      attributes = [];
    }
    if (line.startsWith(')')) lines.push(line);
    if (line.startsWith('-') && line !== '-')
      lines.push((lines.at(-1).startsWith('-') ? lines.pop() : '-') + line.slice(1));
  }
  return { lines, errors: stderr };
}

/** Sources in which `content` is a paragraph, and the specifications of a structure. */
export const inParagraph = (content) => `<TITLE>t<SECTION><HEAD>h<PP>${content}</SECTION>`;
export const inSignature = (content) =>
  `<TITLE>t<INTERFACE><HEAD>h<STRUCTURE STRID=S><SIGBODY>${content}</STRUCTURE>`;

const showAll = (nodes) => nodes.map(show).join(' ');
export const showParagraphs = (root) => showAll(root.children[1].children.slice(1));
export const showSpecs = (root) => showAll(root.children[1].children[1].children[0].children);

export function* descendants(node) {
  yield node;
  for (const child of node.children ?? []) yield* descendants(child);
}

/** The code of the `Refusal` that `action` throws. */
export function refusalOf(action) {
  try {
    action();
  } catch (thrown) {
    if (thrown instanceof Refusal) return thrown.diagnostic.code;
    throw thrown;
  }
  return undefined;
}
