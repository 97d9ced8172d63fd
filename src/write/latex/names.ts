import type { Place } from '../../base/diagnostics.ts';
import { familyParts } from '../../document/names.ts';
import { asCode, type Context } from './context.ts';
import { escapeText } from './escape.ts';
import { macro } from './tex.ts';

/** An SML name, in the typewriter font. */
export function renderName(name: string, at: Place, context: Context): string {
  const parts = familyParts(name).map(({ text, isIndex }) => {
    const escaped = escapeText(text, at, asCode(context));
    return isIndex ? macro('mldFamily', escaped) : escaped;
  });
  return inCodeFont(parts.join(''), context);
}

export function inCodeFont(tex: string, context: Context): string {
  return context.code ? tex : macro('mldCode', tex);
}

/** A proof shows which references lead nowhere. */
export function markUnresolved(tex: string, at: Place, { proof, surroundings }: Context): string {
  return proof && typeof at !== 'string' && surroundings.isUnresolved(at) ? macro('mldUnresolved', tex) : tex;
}
