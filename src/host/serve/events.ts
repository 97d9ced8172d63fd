import type { ServerResponse } from 'node:http';

/** How long a page may take to reload before the rest of the build goes ahead. */
const PATIENCE_MILLISECONDS = 300;

/** What src/browser/live-reload.ts reads. A page reloads when `id` is not the one that it was sent with. */
export interface BuildStatus {
  readonly id: string;
  readonly failed: boolean;
  /** The page should open its list of messages. */
  readonly isUrgent: boolean;
  readonly summary: string;
  readonly messages: readonly string[];
}

const NOTHING_TO_REPORT: BuildStatus = { id: '', failed: false, isUrgent: false, summary: '', messages: [] };

/** The pages that browsers show, each named by its path in the site. They listen to server-sent events. */
export class OpenPages {
  private readonly listeners = new Map<ServerResponse, string>();
  private status = NOTHING_TO_REPORT;
  private ahead: { id: string; pages: readonly string[]; reloaded(): void } | undefined;

  has(page: string): boolean {
    return [...this.listeners.values()].includes(page);
  }

  statusOf(page: string): BuildStatus {
    return this.ahead?.pages.includes(page) ? { ...NOTHING_TO_REPORT, id: this.ahead.id } : this.status;
  }

  subscribe(page: string, response: ServerResponse): void {
    response.writeHead(200, { 'Content-Type': 'text/event-stream' }).write('retry: 500\n\n');
    this.listeners.set(response, page);
    response.on('close', () => this.listeners.delete(response));
    this.tell(response, page);
    if (this.ahead?.pages.includes(page)) this.ahead.reloaded();
  }

  /**
   * Reloads the open pages that were written ahead of build `id`. That build will block the server, so this first
   * waits for a page to reload.
   */
  reloadAhead(id: string, pages: readonly string[]): Promise<void> {
    return new Promise((reloaded) => {
      this.ahead = { id, pages, reloaded };
      setTimeout(reloaded, PATIENCE_MILLISECONDS);
      for (const [listener, page] of this.listeners) if (pages.includes(page)) this.tell(listener, page);
    });
  }

  publish(status: BuildStatus): void {
    this.status = status;
    this.ahead = undefined;
    for (const [listener, page] of this.listeners) this.tell(listener, page);
  }

  private tell(listener: ServerResponse, page: string): void {
    listener.write(`data: ${JSON.stringify(this.statusOf(page))}\n\n`);
  }
}
