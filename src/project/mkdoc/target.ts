import { basename, dirname } from 'node:path';
import { Diagnostics } from '../../base/diagnostics.ts';
import { decodeSource } from '../../base/encoding.ts';
import { type Observer, SILENT } from '../../base/observer.ts';
import { type Location, SourceFile } from '../../base/source-file.ts';
import { writeNamedFile } from '../../host/disk/atomic-write.ts';
import type { Files } from '../../host/disk/files.ts';
import { type ParsedDocument, parseDocument } from '../../syntax/sgml/index.ts';
import { lostProse } from '../../write/mldoc/update/prose.ts';
import { SOURCE_FOLDER } from '../layout.ts';
import { Manual } from '../manual.ts';

export interface Report {
  readonly diagnostics: Diagnostics;
  readonly observer: Observer;
}

/** The place where mkdoc writes documents. It need not be part of a manual yet. */
export class Target {
  /** The manual's root, if the folder is its ML-Doc or lies in that. */
  readonly root: string | undefined;
  private manual: Manual | undefined;

  constructor(
    readonly files: Files,
    folder: string,
  ) {
    let sources = files.absolute(folder);
    while (basename(sources) !== SOURCE_FOLDER && dirname(sources) !== sources) sources = dirname(sources);
    this.root = basename(sources) === SOURCE_FOLDER ? dirname(sources) : undefined;
  }

  /** With the entities of the manual that the document is in. Faults of that manual are for a build to report. */
  parse(source: SourceFile, diagnostics = new Diagnostics()): ParsedDocument {
    this.manual ??= new Manual({ root: this.root ?? this.files.root }, new Diagnostics(), SILENT);
    return parseDocument(source, this.manual.dtd, this.manual.files.readConfined, diagnostics);
  }

  /** Writes a document, unless that would lose something that the file holds: then it says where that is. */
  write(path: string, text: string, force: boolean): Location | undefined {
    const shown = this.files.relative(path);
    const bytes = this.files.bytes(path);
    const old = bytes && decodeSource(shown, bytes);
    if (old?.text === text) return undefined;
    const lost =
      old && !force && lostProse(this.parse(old).root, old, this.parse(new SourceFile(shown, text)).root);
    if (lost) return lost.at.source === old ? lost.at : old.at(0);
    writeNamedFile(this.files.absolute(path), shown, text);
    return undefined;
  }
}

export function reportKept(at: Location, diagnostics: Diagnostics): void {
  diagnostics.error(
    'would-lose-prose',
    at,
    'a new document would lose this; use --update to keep it, or --force to overwrite it',
  );
}
