import { Refusal } from '../base/diagnostics.ts';
import { hasScheme, runsCode } from '../base/urls.ts';
import type { Settings } from './settings.ts';

/** It ends in `/`. */
export function folderUrl(block: Settings, key: string): string | undefined {
  return url(block, key)?.replace(/\/?$/, '/');
}

/** Old configs leave out the scheme, and ML-Doc 2 supplies `http://`. A path stays relative to our own site. */
export function url(block: Settings, key: string): string | undefined {
  const text = block.text(key)?.trim();
  if (!text) return undefined;
  if (runsCode(text)) {
    throw new Refusal(
      'unsafe-url',
      block.placeOf(key),
      "this URL would run code in the reader's browser; give an address",
    );
  }
  const beginsWithHost = /^[\w-]+(\.[\w-]+|:\d)/.test(text) && !/^[^/]*\.html?$/.test(text);
  return beginsWithHost && !hasScheme(text) ? `http://${text}` : text;
}
