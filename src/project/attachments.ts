import type { Location } from '../base/source-file.ts';
import { unusedName } from '../base/text.ts';
import type { OutputFolder } from '../host/disk/output-folder.ts';
import type { Manual } from './manual.ts';

/** A browser runs nothing in these. Any other file is served as text. */
const INERT = /\.(?:pdf|ps|png|jpe?g|gif|webp|txt|zip|gz|tgz)$/i;

/** The files that guides link to and that are no pages, which the site carries along. */
export class Attachments {
  /** By `published` in lower case, since the site may be put on a disk that ignores case. */
  private readonly copies = new Map<string, { readonly path: string; readonly published: string }>();

  constructor(private readonly manual: Manual) {}

  /** Gives its path in the site, if the file may be published. */
  add(path: string): string | undefined {
    const { files, excludes } = this.manual;
    const inner = path.replace(/^(?:\.\.\/)+/, '');
    const isHidden = /(?:^|\/)\./.test(inner);
    if (isHidden || !files.isFile(path) || !files.isPermitted(path) || excludes(path)) return undefined;
    const name = inner.replace(':', '-') + (INERT.test(path) ? '' : '.txt');
    const isTaken = (folder: string): boolean =>
      (this.copies.get(`${folder}/${name}`.toLowerCase())?.path ?? path) !== path;
    const published = `${unusedName('mldoc-files', isTaken)}/${name}`;
    this.copies.set(published.toLowerCase(), { path, published });
    return published;
  }

  /** As `add`, but says why a link is lost, unless the user left its file out. */
  linkTo(path: string, at: Location, diagnostics = this.manual.diagnostics): string | undefined {
    const { files, excludes } = this.manual;
    const published = this.add(path);
    if (published !== undefined || excludes(path)) return published;
    const cause = !files.isPermitted(path)
      ? 'outside the root'
      : files.isFolder(path)
        ? 'a folder with no README.md'
        : 'hidden';
    diagnostics.warning(
      'unpublished-file',
      at,
      `"${path}" is ${cause}, so it is not linked; link to a file that the site can hold, or to where it is hosted`,
    );
    return undefined;
  }

  writeTo(output: OutputFolder): void {
    const { files, diagnostics } = this.manual;
    for (const { published, path } of this.copies.values())
      diagnostics.attempt(() => output.write(published, files.bytes(path) ?? ''));
  }
}
