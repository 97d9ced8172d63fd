import { readdirSync, rmdirSync, rmSync } from 'node:fs';
import { basename, dirname, join, posix } from 'node:path';
import { Diagnostics } from '../../base/diagnostics.ts';
import { decodeSource } from '../../base/encoding.ts';
import { SILENT } from '../../base/observer.ts';
import { withoutExtension } from '../../base/paths.ts';
import { type Location, SourceFile } from '../../base/source-file.ts';
import type { Document } from '../../document/document.ts';
import { modulesOf } from '../../document/walk.ts';
import { writeNamedFile } from '../../host/disk/atomic-write.ts';
import type { Files } from '../../host/disk/files.ts';
import { guarded } from '../../host/disk/system-errors.ts';
import { buildDocument } from '../../read/mldoc/document.ts';
import { type Dtd, parseDocument } from '../../syntax/sgml/index.ts';
import type { Element } from '../../syntax/sgml/tree.ts';
import { entityDeclaration } from '../../write/mldoc/document.ts';
import { applyEdits } from '../../write/mldoc/update/edits.ts';
import {
  CATALOG_FILE,
  ENTITIES_FILE,
  isPagePath,
  isSourcePath,
  PAGE_EXTENSIONS,
  SOURCE_EXTENSION,
  SOURCE_FOLDER,
} from '../layout.ts';
import { Manual } from '../manual.ts';
import type { GivenCode, Reporting } from './code.ts';
import { type PageDesign, signatureFile } from './pages.ts';
import { type Recipe, type Stamp, stamped, stampOf } from './stamp.ts';
import { firstLoss } from './unstamped.ts';

/** A page as it is on the disk. */
export interface StoredPage {
  readonly name: string;
  readonly bytes: Buffer;
  readonly source: SourceFile;
  readonly stamp?: Stamp;
}

export interface ParsedPage {
  readonly root: Element;
  readonly document: Document;
}

/** The folder where mkdoc keeps pages. It need not be part of a manual yet. */
export class Shelf {
  /** The manual's root, if the folder is its ML-Doc or lies in that. */
  readonly root: string | undefined;
  private manual: Manual | undefined;

  constructor(
    readonly files: Files,
    readonly folder: string,
  ) {
    const sources = sourceFolderAround(files.absolute(folder));
    this.root = sources && dirname(sources);
  }

  /** With the entities of the manual. Its faults are for a build to report. */
  get dtd(): Dtd {
    return this.opened().dtd;
  }

  /** Only where a build is sure to read that file; elsewhere each page declares its own entity. */
  private get entitiesFile(): string | undefined {
    const { root, files, folder } = this;
    if (root === undefined || dirname(files.absolute(folder)) !== root) return undefined;
    const catalog = files.read(join(root, CATALOG_FILE), folder);
    return !catalog || catalog.text.includes(ENTITIES_FILE) ? join(root, ENTITIES_FILE) : undefined;
  }

  fileOf(name: string): PageDesign['file'] {
    const file = signatureFile(name);
    return this.entitiesFile === undefined ? file : { entity: file.entity };
  }

  pathOf(name: string): string {
    return this.files.relative(join(this.folder, name + SOURCE_EXTENSION));
  }

  page(name: string, path = this.pathOf(name)): StoredPage | undefined {
    const bytes = this.files.bytes(path);
    const source = bytes && decodeSource(path, bytes);
    return source && { name, bytes, source, stamp: stampOf(source) };
  }

  pages(): StoredPage[] {
    const paths = this.files.isFolder(this.folder) ? this.files.list(this.folder, isSourcePath) : [];
    return paths.flatMap((path) => this.page(path.slice(0, -SOURCE_EXTENSION.length)) ?? []);
  }

  /** Those in AsciiDoc or Markdown, if the folder has none in ML-Doc. */
  otherPages(): string[] {
    const { files, folder } = this;
    const isPage = (name: string): boolean => isPagePath(name) && !/^readme\./i.test(name);
    const paths = files.isFolder(folder) ? files.list(folder, isPage) : [];
    return paths.some(isSourcePath) ? [] : paths.map((path) => files.relative(join(folder, path)));
  }

  /** To be called before the folder may get its first page in ML-Doc. */
  reportDisplaced(diagnostics: Diagnostics): void {
    const [first] = this.otherPages();
    if (first === undefined) return;
    const message = `beside a ${SOURCE_EXTENSION} file, "${first}" and others like it are pages only if an INCLFILE names them; include them, or move the new pages to another folder`;
    diagnostics.warning('displaced-page', this.folder, message);
  }

  parse(name: string, source: SourceFile, diagnostics = new Diagnostics()): ParsedPage {
    const { dtd, files } = this.opened();
    const parsed = parseDocument(source, dtd, files.readConfined, diagnostics);
    return { root: parsed.root, document: buildDocument(name, source, parsed, diagnostics) };
  }

  /** Where the page holds something of an author's that `text` lacks. */
  lossIn({ name, source, stamp }: StoredPage, text: string): Location | undefined {
    if (stamp?.isIntact || (stamp ?? source).text === text) return undefined;
    const compare = (): Location | undefined => {
      const old = this.parse(name, stamp ? new SourceFile(source.path, stamp.text) : source);
      const at = firstLoss(old.root, old.document, this.parse(name, new SourceFile(source.path, text)).root);
      return at && source.at(at.source === old.document.source ? at.offset : 0);
    };
    // A page that is refused, or whose fingerprint is wrong, is not ours whatever it holds.
    const refusals = new Diagnostics();
    return refusals.attempt(compare) ?? (stamp || refusals.all.length > 0 ? source.at(0) : undefined);
  }

  /** Writes a page, unless it was edited. Gives whether the file now holds `text`. */
  put(
    path: string,
    text: string,
    recipe: Recipe,
    force: boolean,
    { diagnostics, observer }: Reporting,
  ): boolean {
    const old = this.page(basename(path, SOURCE_EXTENSION), path);
    const lost = old && this.lossIn(old, text);
    if (lost && !force) {
      const cause = old.stamp ? 'this page was edited' : 'a new page would lack this, or have it elsewhere';
      const message = `${cause}; use --update to keep what it holds, or --force to overwrite it`;
      diagnostics.error('would-lose-prose', lost, message);
      return false;
    }
    this.write(path, text, recipe, old);
    if (!old && isSourcePath(path)) this.reportTwins(path, diagnostics);
    if (lost) observer.note(`${path}: overwritten, although it was edited`);
    return true;
  }

  /** The pages of the same name in other syntaxes. */
  private reportTwins(path: string, diagnostics: Diagnostics): void {
    const message = `"${path}" now takes the place of this page; delete or rename one`;
    for (const twin of PAGE_EXTENSIONS.map((each) => withoutExtension(path) + each))
      if (twin !== path && this.files.isFile(twin)) diagnostics.warning('displaced-page', twin, message);
  }

  /** A file that differs only in its line ends is left alone. */
  write(path: string, text: string, recipe: Recipe, old: StoredPage | undefined): void {
    const content = stamped(text, path, recipe);
    if (old?.source.text !== content) writeNamedFile(this.files.absolute(path), path, content);
  }

  /** For a page that was updated in place. That is no edit of an author's, so an intact one stays intact. */
  save({ source: { path }, stamp }: StoredPage, bytes: Buffer): void {
    const text = stamp?.isIntact ? stampOf(decodeSource(path, bytes))?.text : undefined;
    writeNamedFile(
      this.files.absolute(path),
      path,
      stamp && text !== undefined ? stamped(text, path, stamp) : bytes,
    );
  }

  /** Removes a page whose modules are gone, and any folder that it leaves empty. False if it was edited, and stays. */
  retire({ name, source: { path }, stamp }: StoredPage, { diagnostics, observer }: Reporting): boolean {
    if (!stamp?.isIntact) {
      const message = `its modules are gone from ${stamp?.sources.join(', ')}, but it was edited, so it stays; delete it, or move its text`;
      diagnostics.warning('stale-page', path, message);
      return false;
    }
    guarded('write', path, path, () => {
      rmSync(this.files.absolute(path));
      for (let folder = posix.dirname(name); folder !== '.'; folder = posix.dirname(folder)) {
        const absolute = this.files.absolute(join(this.folder, folder));
        if (readdirSync(absolute).length === 0) rmdirSync(absolute);
      }
    });
    observer.note(`${path}: removed, since its modules are gone`);
    return true;
  }

  /** Names in the manual's entities the file that each page's signatures are extracted to. */
  declareEntities(documents: readonly Document[]): void {
    const { files, entitiesFile: path } = this;
    if (path === undefined) return;
    const bytes = files.bytes(path) ?? Buffer.from('<!-- The files that extract-sig writes. -->\n');
    const { text } = decodeSource(path, bytes);
    const declared = new Set(Array.from(text.matchAll(/<!ENTITY\s+(\S+)/gi), (match) => match[1]));
    const lacking = documents
      .filter((document) => modulesOf(document).some(({ kind }) => kind === 'signature'))
      .map(({ name }) => signatureFile(name))
      .filter(({ entity }) => !declared.has(entity));
    const lines = new Set(lacking.map(({ entity, value }) => `${entityDeclaration(entity, value)}\n`).sort());
    if (lines.size === 0 && files.isFile(path)) return;
    const addition = `${/(?:^|\n)$/.test(text) ? '' : '\n'}${[...lines].join('')}`;
    const edit = { start: text.length, end: text.length, text: addition };
    writeNamedFile(path, files.relative(path), applyEdits(bytes, [edit]));
    this.manual = undefined;
  }

  private opened(): Manual {
    this.manual ??= new Manual({ root: this.root ?? this.files.root }, new Diagnostics(), SILENT);
    return this.manual;
  }
}

/** Whether this run knows all that a page of mkdoc's was made from. */
export function isAccountedFor({ stamp }: StoredPage, code: GivenCode): boolean {
  return !!stamp && stamp.sources.length > 0 && stamp.sources.every(code.accountsFor);
}

/** The folder called ML-Doc that an absolute path is or lies in. */
export function sourceFolderAround(path: string): string | undefined {
  if (basename(path) === SOURCE_FOLDER) return path;
  return dirname(path) === path ? undefined : sourceFolderAround(dirname(path));
}
