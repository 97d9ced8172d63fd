import { dirname, join } from 'node:path';
import { Diagnostics } from '../../base/diagnostics.ts';
import { decodeSource } from '../../base/encoding.ts';
import type { SourceFile } from '../../base/source-file.ts';
import { plural } from '../../base/text.ts';
import { divisionsOf } from '../../document/walk.ts';
import { writeNamedFile } from '../../host/disk/atomic-write.ts';
import { buildDocument } from '../../read/mldoc/document.ts';
import type { Catalogue } from '../../signature/mkdoc/catalogue.ts';
import { libraryPages, ROOT_PAGE } from '../../signature/mkdoc/library.ts';
import {
  entityDeclaration,
  type FileEntity,
  type PageOptions,
  pageText,
} from '../../signature/mkdoc/page.ts';
import { applyEdits } from '../../write/mldoc/update/edits.ts';
import { CATALOG_FILE, ENTITIES_FILE, SOURCE_EXTENSION } from '../layout.ts';
import { type Report, reportKept, type Target } from './target.ts';

const NAMES_SHOWN = 5;

/** `mkdoc -dir`: a page for each source, a root page, and the entities. */
export function writeLibrary(
  target: Target,
  folder: string,
  catalogue: Catalogue,
  options: PageOptions & { readonly force: boolean },
  { diagnostics, observer }: Report,
): void {
  const pages = libraryPages(catalogue, diagnostics);
  const entitiesFile = entitiesFileFor(target, folder);
  if (entitiesFile)
    addEntities(
      target,
      entitiesFile,
      [...pages.values()].flatMap(({ entity }) => entity ?? []),
    );
  let written = 0;
  for (const [name, page] of pages) {
    const lost = target.write(
      join(folder, name + SOURCE_EXTENSION),
      pageText(page, options, !entitiesFile),
      options.force,
    );
    if (!lost) written++;
    else if (name === ROOT_PAGE) reportUnlisted(target, folder, lost.source, [...pages.keys()], diagnostics);
    else reportKept(lost, diagnostics);
  }
  for (const omission of omissionsOf(catalogue)) observer.note(omission);
  const root =
    target.root === undefined ? `-mldoc ${folder}` : target.files.relative(target.root).replace(/^\.$/, '');
  observer.note(
    `Wrote ${plural(written, 'page')} in ${folder}; "${`mldoc build ${root}`.trim()}" makes the site`,
  );
}

/** What a newcomer would miss in the site, and not know why. */
function omissionsOf({ unreadComments, unsigned }: Catalogue): string[] {
  const names = `${unsigned.slice(0, NAMES_SHOWN).join(', ')}${unsigned.length > NAMES_SHOWN ? ', ...' : ''}`;
  const advice = 'use -b for those before their specs, -a for those after, or both';
  return [
    ...(unsigned.length > 0
      ? [`Left out ${plural(unsigned.length, 'module')} with no signature: ${names}`]
      : []),
    ...(unreadComments > 0 ? [`Left out ${plural(unreadComments, 'ordinary comment')}; ${advice}`] : []),
  ];
}

/** Only where a build is sure to read that file; elsewhere each page declares its own entity. */
function entitiesFileFor({ root, files }: Target, folder: string): string | undefined {
  if (root === undefined || dirname(files.absolute(folder)) !== root) return undefined;
  const catalog = files.read(join(root, CATALOG_FILE), folder);
  return !catalog || catalog.text.includes(ENTITIES_FILE) ? join(root, ENTITIES_FILE) : undefined;
}

function addEntities({ files }: Target, path: string, entities: readonly FileEntity[]): void {
  const bytes = files.bytes(path) ?? Buffer.from('<!-- The files that extract-sig writes. -->\n');
  const { text } = decodeSource(path, bytes);
  const declared = new Set(Array.from(text.matchAll(/<!ENTITY\s+(\S+)/gi), (match) => match[1]));
  const lines = new Set(entities.filter(({ name }) => !declared.has(name)).map(entityDeclaration));
  if (lines.size === 0 && files.isFile(path)) return;
  const addition = `${/(?:^|\n)$/.test(text) ? '' : '\n'}${[...lines].map((line) => `${line}\n`).join('')}`;
  writeNamedFile(
    path,
    files.relative(path),
    applyEdits(bytes, [{ start: text.length, end: text.length, text: addition }]),
  );
}

/** A root page that someone has edited stays, so it may lack the new pages. */
function reportUnlisted(
  target: Target,
  folder: string,
  root: SourceFile,
  names: readonly string[],
  diagnostics: Diagnostics,
): void {
  const listed = new Set([ROOT_PAGE]);
  for (const name of listed) {
    const source = target.files.read(join(folder, name + SOURCE_EXTENSION), root.path);
    const body = source ? buildDocument(name, source, target.parse(source), new Diagnostics()).body : [];
    for (const division of divisionsOf(body)) if (division.kind === 'inclusion') listed.add(division.file);
  }
  for (const name of names.filter((each) => !listed.has(each))) {
    diagnostics.warning(
      'page-not-listed',
      root.path,
      `this page was edited, so it stays as it is; add <INCLFILE FILE="${name}">`,
    );
  }
}
