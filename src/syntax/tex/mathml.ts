// biome-ignore lint/style/noRestrictedImports: it loads a library, and reads no file of the user's
import { createRequire } from 'node:module';

let temml: typeof import('temml').default | undefined;

/** Nothing, if the formula cannot be read. temml is slow to load, and few manuals need it. */
export function mathmlOf(tex: string, displayed: boolean): string | undefined {
  temml ??= createRequire(import.meta.url)('temml');
  try {
    // Without `trust`, a formula can make no link, load no image and set no attribute.
    return temml?.renderToString(tex, {
      displayMode: displayed,
      throwOnError: true,
      trust: false,
      maxSize: [20, 200],
    });
  } catch {
    return undefined;
  }
}
