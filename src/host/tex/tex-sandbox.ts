import { spawnSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, extname, join, relative, resolve } from 'node:path';
import { type Place, Refusal } from '../../base/diagnostics.ts';
import { isInside } from '../disk/files.ts';
import { errorCode, guarded } from '../disk/system-errors.ts';

export const INSTALL_ADVICE =
  'install TeX Live (on Debian and Ubuntu: apt install texlive-latex-base texlive-latex-recommended lmodern)';

const TIME_LIMIT_SECONDS = 600;

const RESTRICTIONS = {
  shell_escape: 'f',
  // No absolute path, `..` or hidden file. Where TeX ignores the first, reads.ts stands in for it.
  openin_any: 'p',
  openout_any: 'p',
  TEXMFOUTPUT: undefined,
  // A font that is missing is an error, and no bitmap is made in its place.
  MKTEXPK: '0',
  MKTEXTFM: '0',
  MKTEXMF: '0',
  // Logs are read by us, so their lines must not wrap.
  max_print_line: '100000',
  LC_ALL: 'C',
  TZ: 'UTC',
};

/**
 * A temporary folder that takes all that TeX's programs write, so that a run which fails or is killed leaves
 * nothing among the user's files, and no earlier run can sway this one.
 */
export class TexSandbox {
  private readonly base: string;
  readonly outputFolder: string;
  /** A search path cannot hold `:` or `$`, so it names links to the folders instead. */
  private readonly links: readonly { link: string; folder: string }[];

  /** `folders` are absolute, and are searched in order for what TeX and BibTeX read. */
  constructor(
    folders: readonly string[],
    private readonly at: Place,
  ) {
    this.base = guarded('write', tmpdir(), at, () => mkdtempSync(join(tmpdir(), 'mldoc-tex-')));
    this.outputFolder = join(this.base, 'output');
    this.links = folders.map((folder, index) => ({ link: join(this.base, `input-${index}`), folder }));
    guarded('write', this.base, at, () => {
      mkdirSync(this.outputFolder);
      for (const { link, folder } of this.links) symlinkSync(folder, link, 'junction');
    });
  }

  get linkPaths(): string[] {
    return this.links.map(({ link }) => link);
  }

  /** What a program prints, or nothing if it is missing. */
  ask(program: string, args: readonly string[]): string {
    return spawnSync(program, args, { env: this.environment(), encoding: 'utf8' }).stdout ?? '';
  }

  /** Gives the exit status, and what the program wrote to standard error. */
  run(program: string, args: readonly string[], cwd = this.outputFolder): { status: number; stderr: string } {
    const seconds =
      Number(process.env.MLDOC_TEX_TIMEOUT) > 0 ? Number(process.env.MLDOC_TEX_TIMEOUT) : TIME_LIMIT_SECONDS;
    const { status, error, stderr } = spawnSync(program, args, {
      cwd,
      env: this.environment(),
      stdio: ['ignore', 'ignore', 'pipe'],
      encoding: 'utf8',
      timeout: Math.ceil(seconds * 1000),
      killSignal: 'SIGKILL',
    });
    if (errorCode(error) === 'ENOENT')
      throw new Refusal('tex-missing', this.at, `there is no ${program} on the PATH; ${INSTALL_ADVICE}`);
    if (errorCode(error) === 'ETIMEDOUT') {
      const message = `${program} did not finish in ${seconds} s; look for a loop in the root file, or set MLDOC_TEX_TIMEOUT to more seconds`;
      throw new Refusal('tex-timeout', this.at, message);
    }
    return { status: status ?? -1, stderr: error?.message ?? stderr };
  }

  private environment(): NodeJS.ProcessEnv {
    const { env } = process;
    // An empty entry stands for the distribution's own folders.
    const searchPath = (inherited = ''): string => [...this.linkPaths, inherited].join(delimiter);
    return {
      ...env,
      ...RESTRICTIONS,
      TEXINPUTS: searchPath(env.TEXINPUTS),
      BIBINPUTS: searchPath(env.BIBINPUTS),
      BSTINPUTS: searchPath(env.BSTINPUTS),
      FORCE_SOURCE_DATE: env.SOURCE_DATE_EPOCH ? '1' : undefined,
    };
  }

  /** Where a path from a log lies among the searched folders, if it does. `cwd` is the first of them. */
  locate(path: string, cwd: string): { folder: string; name: string } | undefined {
    const absolute = resolve(cwd, path);
    const found = this.links.find(({ link }) => isInside(link, absolute));
    if (found) return { folder: found.folder, name: relative(found.link, absolute) };
    return isInside(cwd, absolute) && !isInside(this.base, absolute)
      ? { folder: cwd, name: relative(cwd, absolute) }
      : undefined;
  }

  /** A message of TeX's, with each path made relative to the folder that it was found in. */
  withoutLinks(message: string): string {
    return this.links.reduce((text, { link }) => text.replaceAll(`${link}/`, ''), message);
  }

  /** The files with these extensions, at any depth, one after another. */
  textOfAll(extensions: readonly string[]): string {
    const names = readdirSync(this.outputFolder, { recursive: true, encoding: 'utf8' }).sort();
    return names
      .filter((name) => extensions.includes(extname(name).slice(1)))
      .map((name) => this.text(name))
      .join('\0');
  }

  bytes(name: string): Buffer | undefined {
    const path = join(this.outputFolder, name);
    return existsSync(path) ? guarded('read', path, this.at, () => readFileSync(path)) : undefined;
  }

  /** Empty if there is no such file. */
  text(name: string): string {
    return this.bytes(name)?.toString() ?? '';
  }

  write(name: string, content: string | Uint8Array): void {
    const path = join(this.outputFolder, name);
    guarded('write', path, this.at, () => {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, content);
    });
  }

  remove(): void {
    rmSync(this.base, { recursive: true, force: true });
  }
}
