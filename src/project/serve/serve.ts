import { existsSync } from 'node:fs';
import { basename, join, posix, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Diagnostics, Refusal } from '../../base/diagnostics.ts';
import type { Observer } from '../../base/observer.ts';
import { htmlSettings, siteFolder } from '../../config/html-settings.ts';
import { librarySettings } from '../../config/library-settings.ts';
import { Files } from '../../host/disk/files.ts';
import { errorCode } from '../../host/disk/system-errors.ts';
import { PreviewServer } from '../../host/serve/http.ts';
import { Inputs, isBlank } from '../../host/serve/inputs.ts';
import { Watcher } from '../../host/serve/watch.ts';
import { fileUrl } from '../../write/page/urls.ts';
import { buildManual } from '../build.ts';
import { Manual, type ManualOptions } from '../manual.ts';
import { SourceCache } from '../sources/cache.ts';
import { WholeManual } from '../whole-manual.ts';
import { writeEditedPages } from './edits.ts';
import { BuildReporter, type ReportOptions } from './report.ts';

/** An editor may save in several steps. */
const SETTLE_MILLISECONDS = 10;
/** How long a file may be missing or empty, and yet only be in the middle of a save. */
const SAVE_MILLISECONDS = 150;

export interface PreviewOptions extends ManualOptions, ReportOptions {
  readonly port?: number;
  readonly defaultTheme: boolean;
}

/** Builds a manual, serves it, and builds it again on each change. */
export class Preview {
  private readonly server = new PreviewServer(() => this.restore());
  private readonly cache = new SourceCache();
  private readonly inputs = new Inputs();
  private readonly observer: Observer;
  private readonly watcher: Watcher;
  private readonly reporter: BuildReporter;
  private timer: NodeJS.Timeout | undefined;
  /** One thing at a time: each check waits for the one before. */
  private work = Promise.resolve();
  private isStopped = false;
  /** The file of the first page, once a build has written it. */
  private homeFile: string | undefined;

  constructor(
    private readonly options: PreviewOptions,
    observer: Observer,
  ) {
    // Each note is printed once, or every rebuild would say again which code it has chosen.
    const said = new Set<string>();
    const note = (text: string): void => {
      if (!said.has(text)) observer.note(text);
      said.add(text);
    };
    this.observer = { ...observer, note };
    this.reporter = new BuildReporter(options, observer.note);
    this.watcher = new Watcher(
      resolve(options.root),
      () => this.schedule(),
      (error) =>
        note(`Changes may take a second to show, since a folder cannot be watched (${errorCode(error)})`),
    );
  }

  /** Gives the site's URL. */
  async start(): Promise<string> {
    new Files(this.options.root, this.observer).requireRoot();
    const url = await this.server.listen(this.options.port);
    this.work = this.build([]);
    await this.work;
    return url;
  }

  async stop(): Promise<void> {
    this.isStopped = true;
    clearTimeout(this.timer);
    this.server.close();
    await this.work;
    this.watcher.close();
  }

  private schedule(): void {
    if (this.isStopped) return;
    // Later events do not put the check off, or a busy log file in the root could starve it.
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      this.work = this.work.then(() => this.check());
    }, SETTLE_MILLISECONDS);
  }

  private async check(): Promise<void> {
    const { files, folders } = this.inputs.refresh();
    if (files.some(isBlank)) {
      await sleep(SAVE_MILLISECONDS);
      files.push(...this.inputs.refresh().files);
    }
    const changed = [...new Set(files)];
    this.cache.forget(changed);
    if (changed.length + folders.length > 0) await this.build(changed);
  }

  /** A page was asked for and not found, perhaps because of `make clean`. */
  private restore(): void {
    if (this.homeFile === undefined || existsSync(this.homeFile)) return;
    this.homeFile = undefined;
    this.work = this.work.then(() => this.build([]));
  }

  private async build(changed: readonly string[]): Promise<void> {
    const { options } = this;
    const { pages } = this.server;
    const start = Date.now();
    const id = String(start);
    const diagnostics = new Diagnostics();
    const consulted = new Set<string>();
    try {
      const manual = new Manual({ ...options, consulted, cache: this.cache }, diagnostics, this.observer);
      this.followFolders(manual);
      const whole = await WholeManual.load(manual);
      const ahead = writeEditedPages(whole, changed, pages, options.defaultTheme);
      if (ahead.length > 0) await pages.reloadAhead(id, ahead);
      await this.buildSite(whole);
    } catch (thrown) {
      if (thrown instanceof Refusal) diagnostics.add(thrown.diagnostic);
      else diagnostics.error('internal-error', '.', `${thrown}; please report this fault in ml-doc-tools`);
    }
    pages.publish({ id, ...this.reporter.report(diagnostics, Date.now() - start) });
    const inputs = [...consulted].filter((path) => !this.isOwnOutput(path));
    this.cache.keepOnly(consulted);
    this.inputs.adopt(inputs, start);
    this.watcher.follow(this.inputs);
    // Something may have changed that no watcher was there to see.
    this.schedule();
  }

  /** Files that a build both writes and reads: its list of outputs, and the front page. */
  private isOwnOutput(path: string): boolean {
    const { site } = this.server;
    return (
      basename(path).startsWith('.mldoc-') || (site !== undefined && path === join(site.folder, 'index.html'))
    );
  }

  /** With no manual and no code named, a build looks through the root. */
  private followFolders({ files, config, sourceFolder }: Manual): void {
    const { from, guides = [] } = librarySettings(config);
    const code = this.options.from ?? from ?? (files.isFolder(sourceFolder) ? [] : ['.']);
    const named = [...code, ...guides].filter((path) => files.isFolder(path));
    const { theme } = htmlSettings(config);
    this.inputs.folders = [sourceFolder, ...named, ...(theme ? [theme.path] : [])].map((path) =>
      files.absolute(path),
    );
  }

  private async buildSite(whole: WholeManual): Promise<void> {
    const { files, config } = whole.manual;
    const [home = ''] = await buildManual(whole, {
      formats: ['html'],
      defaultTheme: this.options.defaultTheme,
    });
    const folder = files.relative(siteFolder(config));
    if (existsSync(files.absolute(home))) this.homeFile = files.absolute(home);
    this.server.site = {
      folder: files.absolute(folder),
      home: fileUrl(posix.relative(folder, files.relative(home))),
    };
  }
}
