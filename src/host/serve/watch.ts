import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { FSWatcher } from 'chokidar';
import { isInside } from '../disk/files.ts';
import { type Inputs, identityOf } from './inputs.ts';

/** Some changes bring no event: those on a network drive, in a folder with no input yet, or to a new root. */
const POLL_MILLISECONDS = 1000;

/** Watches the sources and the other inputs, and nothing else: a root may hold a huge checkout. */
export class Watcher {
  private watcher: FSWatcher | undefined;
  private watched = '';
  private readonly poll = setInterval(() => this.onEvent(), POLL_MILLISECONDS).unref();

  constructor(
    private readonly root: string,
    private readonly onEvent: () => void,
    private readonly onError: (error: unknown) => void,
  ) {}

  async follow(inputs: Inputs): Promise<void> {
    const paths = [...inputs.folders, ...inputs.paths()];
    const watched = [identityOf(this.root), ...[...new Set(paths)].sort()].join('\n');
    if (watched === this.watched) return;
    this.watched = watched;
    await this.watcher?.close();

    // Whatever lies on the way to an input is watched too, since the input may not exist yet.
    const wanted = new Set(paths.flatMap(withAncestors));
    const outside = paths.filter((path) => !isInside(this.root, path)).map(dirname);
    const { watch } = await import('chokidar');
    this.watcher = watch([...new Set([this.root, ...outside.filter(existsSync)])], {
      ignoreInitial: true,
      ignorePermissionErrors: true,
      ignored: (path) => !wanted.has(resolve(path)),
    });
    // Raw events come at once, and chokidar drops its own event for a second save within 50 ms.
    this.watcher.on('raw', this.onEvent).on('all', this.onEvent).on('error', this.onError);
    await new Promise<void>((ready) => this.watcher?.once('ready', ready));
  }

  async close(): Promise<void> {
    clearInterval(this.poll);
    await this.watcher?.close();
  }
}

function withAncestors(path: string): string[] {
  return dirname(path) === path ? [path] : [path, ...withAncestors(dirname(path))];
}
