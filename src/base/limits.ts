import { type Place, Refusal } from './diagnostics.ts';

/** Far above real use: they exist so that hostile input is refused quickly. Listed in docs/untrusted.md. */
export const LIMITS = {
  fileBytes: 32 * 1024 * 1024,
  /** Open elements, SML signatures and types, config blocks, `.info` brackets, inclusions. */
  nesting: 256,
  /** Entities within entities, catalogs within catalogs, config files within config files. */
  fileNesting: 32,
  /** Characters that entities may add to one source. */
  entityExpansion: 16 * 1024 * 1024,
} as const;

/** `what` is plural, as in "types". */
export function checkNesting(depth: number, at: Place, what: string): void {
  if (depth > LIMITS.nesting) {
    throw new Refusal('limit-exceeded', at, `${what} nest more than ${LIMITS.nesting} deep; flatten them`);
  }
}
