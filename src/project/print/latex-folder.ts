import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Document } from '../../document/document.ts';
import type { Figure, Image } from '../../document/text.ts';
import type { OutputFolder, WritePolicy } from '../../host/disk/output-folder.ts';
import { packagePath } from '../../host/package.ts';
import { GENERATED_MARK, OUR_FOLDER } from '../../write/latex/tex.ts';
import { PRINT_IMAGES, readFigure } from '../figures.ts';
import type { Manual } from '../manual.ts';

const STYLES = ['mldoc-book.cls', 'mldoc.sty', 'mldoc-proof.sty'];
const PLAIN_PATH = /^\w[\w-]*(\/\w[\w-]*)*$/;

const IMAGE_FORMATS = [
  { extension: '.pdf', start: '%PDF-' },
  { extension: '.png', start: '\x89PNG\r\n\x1a\n' },
  { extension: '.jpg', start: '\xff\xd8\xff' },
];

/** Hardcopy/ or Proof/, where the user's own TeX files live among ours. */
export class LatexFolder {
  readonly output: OutputFolder;

  constructor(
    private readonly manual: Manual,
    path: string,
    policy: WritePolicy,
  ) {
    this.output = manual.output(path, policy);
  }

  /** The argument of `\input` for a source. */
  inputPath(name: string): string {
    return PLAIN_PATH.test(name) && !this.holdsUsersRoot(name) ? name : plainPath(name);
  }

  writeSource({ name, source }: Document, tex: string): void {
    const input = this.inputPath(name);
    if (input !== name) this.output.write(`${input}.tex`, tex);
    if (!this.holdsUsersRoot(name)) {
      this.output.write(`${name}.tex`, tex);
      return;
    }
    const message = `${this.pathOf(name)} is a root file that we did not write, so this source is in ${input}.tex; rename either, or mark the source !tex`;
    this.manual.diagnostics.warning('root-file-clash', source.path, message);
  }

  /** With these, a document that we wrote compiles with plain pdflatex, wherever the folder is taken. */
  writeStyles(): void {
    for (const name of STYLES)
      this.output.write(`${OUR_FOLDER}/${name}`, readFileSync(packagePath('lib', 'LaTeX', name)));
  }

  /** Copies the image, and gives the path by which TeX reads it. */
  writeImage(document: Document, figure: Figure | Image): string | undefined {
    const image = readFigure(this.manual, document, figure, PRINT_IMAGES);
    if (!image) return undefined;
    const format = IMAGE_FORMATS.find(
      ({ start }) => image.bytes.toString('latin1', 0, start.length) === start,
    );
    if (format) return this.writeCopy(image.path, format.extension, image.bytes) + format.extension;
    const message = `"${image.path}" is not a PDF, PNG or JPEG image; convert it to one of those`;
    this.manual.diagnostics.warning('unprintable-figure', figure.file.at, message);
    return undefined;
  }

  /** Gives the copy's path without its extension. */
  writeCopy(original: string, extension: string, bytes: Buffer): string {
    const path = plainPath(original);
    this.output.write(path + extension, bytes);
    return path;
  }

  /** Whether `NAME.tex` exists, and is not ours to replace. */
  holdsUsersFile(name: string): boolean {
    return this.usersText(name) !== undefined;
  }

  /** ML-Doc 2's fragments have no mark of ours either, but they are no documents. */
  private holdsUsersRoot(name: string): boolean {
    return /^[^%\n]*\\document(class|style)\b/m.test(this.usersText(name) ?? '');
  }

  private usersText(name: string): string | undefined {
    const text = this.manual.files.bytes(this.pathOf(name))?.toString('latin1');
    return text?.startsWith(GENERATED_MARK) ? undefined : text;
  }

  pathOf(name: string): string {
    return this.manual.files.relative(join(this.output.path, `${name}.tex`));
  }
}

/** A path that means nothing special to TeX, and that no other name has. */
function plainPath(name: string): string {
  const digest = createHash('sha256').update(name).digest('hex').slice(0, 12);
  const hint = name
    .replace(/[^A-Za-z0-9]+/g, '-')
    .slice(-40)
    .replace(/^-/, '');
  return `${OUR_FOLDER}/${hint}-${digest}`;
}
