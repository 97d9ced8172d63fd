import { element } from './element.ts';

// `mldoc serve` adds this script to each page that it sends.

/** As src/host/serve/events.ts sends it. */
interface BuildStatus {
  readonly id: string;
  readonly failed: boolean;
  readonly isUrgent: boolean;
  readonly summary: string;
  readonly messages: readonly string[];
}

const STYLE = `
details { position: fixed; z-index: 2147483647; left: 0.75rem; bottom: 0.75rem; box-sizing: border-box;
  max-width: min(64rem, 100vw - 1.5rem); max-height: 50vh; overflow: auto; border-left: 4px solid #f0b849;
  border-radius: 0.4rem; background: #22252b; color: #f2f2f2; box-shadow: 0 0.25rem 1rem rgb(0 0 0 / 40%);
  font: 13px / 1.45 system-ui, sans-serif; text-align: left }
details.failed { border-color: #ff6b6b }
summary { position: sticky; top: 0; padding: 0.4rem 0.75rem; background: inherit; font-weight: 600; cursor: pointer }
pre { margin: 0; padding: 0.5rem 0.75rem; border-top: 1px solid #444a55; white-space: pre-wrap; overflow-wrap: anywhere;
  font-family: ui-monospace, monospace }
@media print { details { display: none } }`;

const { build, events: eventsUrl = '' } = (document.currentScript as HTMLScriptElement).dataset;
// A shadow root keeps the manual's styles and ours apart.
const host = element('aside', { id: 'mldoc-diagnostics', 'aria-label': 'Diagnostics' });
const panel = host.attachShadow({ mode: 'open' });
let events: EventSource | undefined;

function show({ id, failed, isUrgent, summary, messages }: BuildStatus): void {
  if (id !== build) {
    location.reload();
  } else if (messages.length > 0 && !host.isConnected) {
    const attributes = { class: failed ? 'failed' : '', ...(isUrgent && { open: '' }) };
    const lines = messages.map((message) => element('pre', {}, message));
    const details = element('details', attributes, element('summary', {}, summary), ...lines);
    panel.append(element('style', {}, STYLE), details);
    document.body.append(host);
  }
}

/** A browser keeps only six connections to a host, so a hidden tab gives up its own, and catches up later. */
function listen(): void {
  events?.close();
  if (document.hidden) return;
  events = new EventSource(eventsUrl);
  events.onmessage = ({ data }) => show(JSON.parse(data));
}

document.addEventListener('visibilitychange', listen);
listen();
