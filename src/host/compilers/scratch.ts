import { randomBytes } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, parse, resolve } from 'node:path';
import fs from 'fs-extra';
import { decodeSource } from '../../base/encoding.ts';
import type { CompilerName } from '../../config/check-settings.ts';
import type { Files } from '../disk/files.ts';
import { guarded } from '../disk/system-errors.ts';
import { packagePath } from '../package.ts';

/** A line of the plan that lib/check/driver.sml follows. */
export interface Command {
  readonly verb: 'load' | 'make' | 'run' | 'ask';
  readonly path: string;
}

export const DRIVER_FILE = 'driver.sml';

/** A temporary folder that the compiler works in. It gets copies of the library, since CM writes beside its sources. */
export class Scratch {
  readonly folder = guarded('write', tmpdir(), tmpdir(), () =>
    mkdtempSync(resolve(tmpdir(), 'mldoc-check-')),
  );
  /** Nothing that the manual's code prints by chance can hold it. */
  readonly marker = `mldoc${randomBytes(8).toString('hex')}`;
  private programs = 0;

  constructor(private readonly files: Files) {}

  /** Each goes in a file of its own, so that no mistake in one can run on into the next. */
  addProgram(text: string): string {
    const path = `${this.marker}-${++this.programs}.sml`;
    this.write(path, `${text}\n`);
    return path;
  }

  /** Copies lie to each other as their originals do. They keep their bytes, which are what SML's strings hold. */
  addCopy(path: string): string {
    const bytes = this.files.bytes(path) ?? Buffer.alloc(0);
    // No compiler reads UTF-16, or a byte-order mark.
    const isMarked = /^(?:efbbbf|fffe|feff)/.test(bytes.toString('hex', 0, 3)) || bytes.includes(0);
    const absolute = this.files.absolute(path);
    const copy = join(this.folder, this.marker, absolute.slice(parse(absolute).root.length));
    this.write(copy, isMarked ? decodeSource(path, bytes).text : bytes);
    return copy;
  }

  /** For a path that the compiler has printed. */
  originalOf(path: string): string {
    const start = path.indexOf(this.marker);
    return start < 0 ? path : path.slice(start + this.marker.length);
  }

  /** The compiler's words without our passing names, which would differ from run to run. */
  withoutTraces(text: string): string {
    return text
      .replaceAll(`${this.folder}/`, '')
      .replaceAll(new RegExp(`${this.marker}(?:-\\d+\\.sml)?`, 'g'), '');
  }

  prepare(compiler: CompilerName, commands: readonly Command[]): void {
    const parts = ['driver', compiler].map((name) =>
      readFileSync(packagePath('lib', 'check', `${name}.sml`), 'utf8'),
    );
    this.write(DRIVER_FILE, parts.join(''));
    const lines = [this.marker, this.files.root, ...commands.map(({ verb, path }) => `${verb} ${path}`)];
    this.write('plan', lines.map((line) => `${escaped(line)}\n`).join(''));
  }

  remove(): void {
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 3 });
  }

  private write(path: string, text: string | Buffer): void {
    guarded('write', this.folder, this.folder, () => fs.outputFileSync(resolve(this.folder, path), text));
  }
}

/** As SML's `String.fromString` reads it. */
function escaped(text: string): string {
  const bytes = Buffer.from(text).toString('latin1');
  return bytes.replace(/[^\w ./-]/g, (byte) => `\\${String(byte.charCodeAt(0)).padStart(3, '0')}`);
}
