import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { outputFileSync } from 'fs-extra/esm';
import { afterAll } from 'vitest';

export const PROJECT = fileURLToPath(new URL('../..', import.meta.url));
export const BIN = join(PROJECT, 'bin');
export const fixture = (name) => join(PROJECT, 'fixtures', name);

const OUTPUT_FOLDERS = new Set(['HTML', 'Info', 'Hardcopy', 'Proof', 'Sigs', 'Markdown']);
const created = [];
afterAll(() => {
  for (const root of created) rmSync(root, { recursive: true, force: true });
});

/** A scratch folder in which a test runs the commands as a user would. */
export class Workspace {
  root = mkdtempSync(join(tmpdir(), 'mldoc-test-'));

  /** `files` maps paths to text or bytes. */
  constructor(files = {}) {
    created.push(this.root);
    for (const [path, content] of Object.entries(files)) this.write(path, content);
  }

  /** A writable copy of a manual, without anything that was built in it. */
  static copyOf(folder) {
    const workspace = new Workspace();
    cpSync(folder, workspace.root, {
      recursive: true,
      filter: (path) => !OUTPUT_FOLDERS.has(basename(path)),
    });
    for (const path of ['.', ...readdirSync(workspace.root, { recursive: true })]) {
      chmodSync(workspace.path(path), statSync(workspace.path(path)).mode | 0o200);
    }
    return workspace;
  }

  path(path) {
    return join(this.root, path);
  }

  write(path, content) {
    outputFileSync(this.path(path), content);
  }

  read(path) {
    return readFileSync(this.path(path), 'utf8');
  }

  /** The files under a folder, sorted and relative to it. */
  list(folder = '.') {
    const entries = readdirSync(this.path(folder), { recursive: true });
    const files = entries.filter((entry) => statSync(this.path(join(folder, entry))).isFile());
    return files.map((entry) => entry.replaceAll(sep, '/')).sort();
  }

  /** Maps each file under a folder to its text. */
  snapshot(folder) {
    return Object.fromEntries(this.list(folder).map((path) => [path, this.read(join(folder, path))]));
  }

  /** Runs `bin/COMMAND`, and gives `{ status, stdout, stderr }`. */
  run(command, args = [], options = {}) {
    return this.exec(process.execPath, [join(BIN, command), ...args], options);
  }

  mldoc(...args) {
    return this.run('mldoc', args);
  }

  exec(program, args, { env, ...options } = {}) {
    const { NODE_EXTRA_CA_CERTS: _slowToLoad, ...inherited } = process.env;
    return spawnSync(program, args, {
      cwd: this.root,
      encoding: 'utf8',
      maxBuffer: 1 << 28,
      env: { ...inherited, SOURCE_DATE_EPOCH: '1700000000', ...env },
      ...options,
    });
  }
}
