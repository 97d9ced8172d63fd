import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { Refusal } from '../../base/diagnostics.ts';
import { fileUrl } from '../../write/page/urls.ts';
import { errorCode } from '../disk/system-errors.ts';
import { packagePath } from '../package.ts';
import { OpenPages } from './events.ts';
import { fileNameOf, readSiteFile, type SiteFile } from './site.ts';

export const DEFAULT_PORT = 8000;
const PORTS_TRIED = 20;
const LOOPBACK = '127.0.0.1';
// A web page can point a name of its own at 127.0.0.1. The port is free to differ, for tunnels.
const LOCAL_HOST = /^(?:127\.0\.0\.1|localhost)(?::\d+)?$/i;

// No site has hidden files, so these cannot shadow one.
const EVENTS_PATH = '/.mldoc/events';
const CLIENT_PATH = '/.mldoc/live-reload.js';

const MISSING_PAGE = `<!DOCTYPE html>
<html lang="en"><meta charset="utf-8"><meta name="color-scheme" content="light dark"><title>No such page</title>
<h1>No such page</h1><p>It will appear here once a build makes it. <a href="/">Go to the first page</a>.</p>`;

export interface ServedSite {
  /** Absolute. */
  readonly folder: string;
  /** The URL of the first page, from the folder. */
  readonly home: string;
}

/** Serves one folder to this machine, and tells its open pages of each build. */
export class PreviewServer {
  site: ServedSite | undefined;
  readonly pages = new OpenPages();
  private readonly server = createServer((request, response) => void this.respond(request, response));

  constructor(private readonly onMissing: () => void) {}

  /** With no port given, takes the first that is free from the default on. Gives the URL. */
  async listen(port: number | undefined): Promise<string> {
    for (let candidate = port ?? DEFAULT_PORT; ; candidate++) {
      try {
        await once(this.server.listen(candidate, LOOPBACK), 'listening');
        return `http://${LOOPBACK}:${(this.server.address() as AddressInfo).port}/`;
      } catch (thrown) {
        const code = errorCode(thrown);
        if (code === undefined) throw thrown;
        const isTaken = code === 'EADDRINUSE';
        if (isTaken && port === undefined && candidate < DEFAULT_PORT + PORTS_TRIED) continue;
        const cause = isTaken ? 'is in use' : `cannot be used (${code})`;
        const message = `port ${candidate} ${cause}; pass another with --port, or --port 0 for any free one`;
        throw new Refusal('port-unavailable', `${LOOPBACK}:${candidate}`, message);
      }
    }
  }

  close(): void {
    this.server.close();
    this.server.closeAllConnections();
  }

  private async respond(
    { method, headers, url = '' }: IncomingMessage,
    response: ServerResponse,
  ): Promise<void> {
    response.setHeader('Cache-Control', 'no-store').setHeader('X-Content-Type-Options', 'nosniff');
    const [path = '', query = ''] = url.split('?');
    if (!LOCAL_HOST.test(headers.host ?? '')) response.writeHead(403).end('Use 127.0.0.1 or localhost.\n');
    else if (method !== 'GET' && method !== 'HEAD') response.writeHead(405, { Allow: 'GET, HEAD' }).end();
    else if (path === EVENTS_PATH) this.pages.subscribe(fileNameOf(query), response);
    else if (path === '/' && this.site && this.site.home !== 'index.html')
      response.writeHead(302, { Location: `/${this.site.home}` }).end();
    else await this.sendFile(fileNameOf(path), response);
  }

  private async sendFile(name: string, response: ServerResponse): Promise<void> {
    // Taken first: if a build comes while the file is read, the page must seem old, and reload.
    const { id } = this.pages.statusOf(name);
    const events = `${EVENTS_PATH}?${fileUrl(name)}`;
    const client = `<script src="${CLIENT_PATH}" data-events="${events}" data-build="${id}"></script>`;
    const file = await this.fileAt(name);
    const { type, bytes } = file ?? { type: 'text/html', bytes: Buffer.from(MISSING_PAGE) };
    const body = type === 'text/html' ? previewOf(bytes, client) : bytes;
    response.writeHead(file ? 200 : 404, { 'Content-Type': type, 'Content-Length': body.length }).end(body);
    if (!file) this.onMissing();
  }

  private async fileAt(name: string): Promise<SiteFile | undefined> {
    if (`/${name}` === CLIENT_PATH) return readSiteFile(packagePath('dist/browser'), 'live-reload.js');
    return this.site && readSiteFile(this.site.folder, name);
  }
}

/** A `<base>` would lead to the published site. Browsers move what follows `</html>` into the body. */
function previewOf(page: Buffer, client: string): Buffer {
  // Latin-1 keeps every byte, whatever the page's encoding.
  return Buffer.from(
    page.toString('latin1').replace(/<base\s[^<>]*>/i, '<base href="/">') + client,
    'latin1',
  );
}
