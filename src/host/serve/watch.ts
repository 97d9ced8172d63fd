import { type FSWatcher, watch } from 'node:fs';
import { dirname } from 'node:path';
import { isInside } from '../disk/files.ts';
import { errorCode } from '../disk/system-errors.ts';
import { type Inputs, identityOf } from './inputs.ts';

/** Some changes bring no event: those on a network drive, in a folder with no input yet, or to a new root. */
const POLL_MILLISECONDS = 1000;
const NOTHING_TO_WATCH = ['ENOENT', 'ENOTDIR', 'EACCES', 'EPERM', 'ELOOP', 'ENAMETOOLONG'];

/**
 * Watches the folders that hold the inputs, and nothing else: a root may hold a huge checkout. An event only prompts
 * a look at the inputs, so Node's own watcher is enough, though it cannot say reliably what has changed.
 */
export class Watcher {
  private readonly watchers = new Map<string, { identity: string; watcher: FSWatcher | undefined }>();
  private readonly poll = setInterval(() => this.onEvent(), POLL_MILLISECONDS).unref();

  constructor(
    private readonly root: string,
    private readonly onEvent: () => void,
    private readonly onError: (error: unknown) => void,
  ) {}

  follow(inputs: Inputs): void {
    const wanted = new Set([this.root, ...inputs.folders, ...inputs.paths().map(dirname)]);
    // Whatever lies on the way to an input is watched too, since the input may not exist yet.
    for (const folder of wanted) if (isInside(this.root, dirname(folder))) wanted.add(dirname(folder));
    for (const [folder, { identity, watcher }] of this.watchers) {
      if (wanted.has(folder) && identity === identityOf(folder)) continue;
      watcher?.close();
      this.watchers.delete(folder);
    }
    for (const folder of wanted) {
      if (!this.watchers.has(folder))
        this.watchers.set(folder, { identity: identityOf(folder), watcher: this.start(folder) });
    }
  }

  close(): void {
    clearInterval(this.poll);
    for (const { watcher } of this.watchers.values()) watcher?.close();
  }

  private start(folder: string): FSWatcher | undefined {
    try {
      // Windows reports a folder that is deleted as an error.
      return watch(folder, this.onEvent).on('error', this.onEvent);
    } catch (thrown) {
      if (!NOTHING_TO_WATCH.includes(errorCode(thrown) ?? '')) this.onError(thrown);
      return undefined;
    }
  }
}
