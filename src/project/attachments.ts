import type { OutputFolder } from '../host/disk/output-folder.ts';
import type { Manual } from './manual.ts';

/** A browser runs nothing in these. Any other file is served as text. */
const INERT = /\.(?:pdf|ps|png|jpe?g|gif|webp|txt|zip|gz|tgz)$/i;

/** The files that guides link to and that are no pages, which the site carries along. */
export class Attachments {
  /** Paths from the root, by their paths in the site. */
  private readonly paths = new Map<string, string>();

  constructor(private readonly manual: Manual) {}

  /** Gives its path in the site, if the file may be published. */
  add(path: string): string | undefined {
    const { files, excludes } = this.manual;
    const inner = path.replace(/^(?:\.\.\/)+/, '');
    const isHidden = /(?:^|\/)\./.test(inner);
    if (isHidden || !files.isFile(path) || !files.isPermitted(path) || excludes(path)) return undefined;
    const published = `mldoc-files/${inner.replace(':', '-')}${INERT.test(path) ? '' : '.txt'}`;
    this.paths.set(published, path);
    return published;
  }

  writeTo(output: OutputFolder): void {
    const { files, diagnostics } = this.manual;
    for (const [published, path] of this.paths)
      diagnostics.attempt(() => output.write(published, files.bytes(path) ?? ''));
  }
}
