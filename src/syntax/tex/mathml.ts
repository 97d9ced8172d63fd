// biome-ignore lint/style/noRestrictedImports: it loads a library, and reads no file of the user's
import { createRequire } from 'node:module';
import { remembered } from '../../base/once.ts';

interface FormulaReading {
  readonly mathml?: string;
  readonly fault?: string;
}

let temml: typeof import('temml').default | undefined;

/** A formula is read once to be checked, and again for each format. */
const readings = new Map<string, FormulaReading>();

/** Nothing, if the formula cannot be read. */
export function mathmlOf(tex: string, displayed: boolean): string | undefined {
  return readingOf(tex, displayed).mathml;
}

/** Why the formula cannot be read, if it cannot. */
export function faultInFormula(tex: string, displayed: boolean): string | undefined {
  return readingOf(tex, displayed).fault;
}

function readingOf(tex: string, displayed: boolean): FormulaReading {
  return remembered(readings, `${displayed} ${tex}`, () => read(tex, displayed));
}

/** temml is slow to load, and few manuals need it. */
function read(tex: string, displayMode: boolean): FormulaReading {
  // TeX would take the closing dollar for part of the comment; temml would drop the rest in silence.
  if (!displayMode && tex.replace(/\\./gs, '').includes('%'))
    return { fault: 'A percent sign needs a backslash' };
  temml ??= createRequire(import.meta.url)('temml');
  try {
    // Without `trust`, a formula can make no link, load no image and set no attribute.
    const mathml = temml?.renderToString(tex, {
      displayMode,
      throwOnError: true,
      trust: false,
      maxSize: [20, 200],
    });
    return { mathml };
  } catch (error) {
    // The rest of temml's message quotes the formula. On some mistakes it fails with no message of its own.
    const { name, message } = error as Error;
    const [cause = ''] = message.split(/ at (?:position \d+|end of input):|\n/);
    return { fault: name === 'ParseError' ? cause.trim() : 'Malformed TeX' };
  }
}
