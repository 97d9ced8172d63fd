import type { Diagnostics } from '../../../base/diagnostics.ts';
import type { Location } from '../../../base/source-file.ts';
import { TEXT } from '../dtd/content-model.ts';
import type { Dtd } from '../dtd/dtd.ts';
import type { Frame } from './open-elements.ts';
import type { Repair } from './recovery.ts';

const LONGEST_LIST = 9;

/** For `unclosed` it says nothing: each element that is closed early reports for itself. */
export function reportRepair(
  { kind, parent, wrappers }: Repair,
  symbol: string,
  dtd: Dtd,
  at: Location,
  diagnostics: Diagnostics,
): void {
  const child = describe(symbol);
  const { name } = parent.type;
  switch (kind) {
    case 'unclosed':
      return;
    case 'misordered':
      diagnostics.warning(
        'markup-misordered',
        at,
        `${child} cannot come at this point in <${name}>; expected ${expectation(parent)}`,
      );
      return;
    case 'reopened':
      diagnostics.warning(
        'markup-closed-early',
        at,
        `${child} belongs in the <${name}> that has just ended; move the end tag after it`,
      );
      return;
    case 'unwrapped': {
      const tags = wrappers.map((type) => describe(type.name)).join('');
      diagnostics.warning(
        'markup-missing-start-tag',
        at,
        `${child} cannot stand directly in <${name}>; put ${tags} before it`,
      );
      return;
    }
    case 'misplaced':
      diagnostics.warning(
        'markup-misplaced',
        at,
        `${child} is not allowed in <${name}>; ${homeOf(symbol, dtd) ?? `expected ${expectation(parent)}`}`,
      );
      return;
  }
}

export function reportIncomplete(frame: Frame, diagnostics: Diagnostics): void {
  const { state } = frame;
  const completing = state.expected().filter((symbol) => state.next(symbol)?.isFinal);
  const missing = listOf(
    (state.required ? [state.required] : completing.length > 0 ? completing : state.expected()).map(describe),
  );
  diagnostics.warning(
    'markup-missing-element',
    frame.element.at,
    `<${frame.type.name}> is incomplete; add ${missing}`,
  );
}

export function reportUnclosed(
  { type, element, endsAtSlash }: Frame,
  at: Location,
  diagnostics: Diagnostics,
): void {
  const tag = endsAtSlash ? '"/"' : `</${type.name}>`;
  const where =
    at.offset >= at.source.text.length ? 'the end of the file' : `line ${at.source.position(at.offset).line}`;
  diagnostics.warning(
    'markup-missing-end-tag',
    element.at,
    `<${type.name}> is still open at ${where}; close it with ${tag}`,
  );
}

function describe(symbol: string): string {
  return symbol === TEXT ? 'text' : `<${symbol}>`;
}

/** Where an element belongs, if there are few such places. */
function homeOf(symbol: string, dtd: Dtd): string | undefined {
  const homes = [...dtd.elements.values()].filter((type) => type.model().names(symbol));
  if (homes.length === 0 || homes.length > LONGEST_LIST) return undefined;
  return `it belongs in ${listOf(homes.map(({ name }) => describe(name)))}`;
}

function expectation({ state, type }: Frame): string {
  return listOf(
    state
      .expected()
      .map(describe)
      .concat(state.isFinal ? [`</${type.name}>`] : []),
  );
}

function listOf(items: readonly string[]): string {
  const shown = items.length > LONGEST_LIST ? [...items.slice(0, LONGEST_LIST - 1), 'the like'] : items;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} or ${shown.at(-1)}` : shown.join('');
}
