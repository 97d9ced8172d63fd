import { type Diagnostic, type Diagnostics, pathOf } from '../../base/diagnostics.ts';
import { failsRun, formatTally, sortDiagnostics } from '../../base/format.ts';
import type { BuildStatus } from '../../host/serve/events.ts';

export interface ReportOptions {
  /** A warning fails a build too. */
  readonly strict: boolean;
  readonly format: (diagnostic: Diagnostic) => string;
}

/** Reports each build of a preview. Warnings that the last build gave too are played down, so that new ones stand out. */
export class BuildReporter {
  private known: ReadonlySet<string> | undefined;

  constructor(
    private readonly options: ReportOptions,
    private readonly note: (text: string) => void,
  ) {}

  /** Prints what is new, and gives what open pages should show. */
  report(diagnostics: Diagnostics, milliseconds: number): Omit<BuildStatus, 'id'> {
    const { known } = this;
    const { strict, format } = this.options;
    const all = sortDiagnostics(diagnostics.all);
    this.known = new Set(all.map(gistOf));
    const isNews = (fault: Diagnostic): boolean => fault.severity === 'error' || !known?.has(gistOf(fault));
    const news = all.filter(isNews).map(format);
    const old = all.filter((fault) => !isNews(fault)).map(format);

    const failed = failsRun(all, strict);
    const summary = formatTally(all);
    for (const message of news) this.note(message);
    this.note(`${failed ? 'Failed' : 'Built'} in ${milliseconds} ms: ${summary}`);
    const isUrgent = failed || (known !== undefined && news.length > 0);
    return { failed, isUrgent, summary, messages: [...news, ...old] };
  }
}

/** The same for a fault that an edit has only moved. */
function gistOf({ at, message }: Diagnostic): string {
  return `${pathOf(at)}\0${message}`;
}
