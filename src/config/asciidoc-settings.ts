import { basisUrl, PUBLISHED_BASIS } from './manual-settings.ts';
import type { Settings } from './settings.ts';

/** As `asciidoctor -a` would set them. The final `@` lets a page set its own. */
export function asciiDocAttributes(config: Settings): Record<string, string> {
  const block = config.block('AsciiDoc');
  const basis = (basisUrl(config) ?? PUBLISHED_BASIS).replace(/\/$/, '');
  const given = block.keys().map((key) => [key.toLowerCase(), block.text(key) ?? '']);
  return { 'sml-basis-url': `${basis}@`, ...Object.fromEntries(given) };
}
