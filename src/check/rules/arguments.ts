import type { Diagnostics } from '../../base/diagnostics.ts';
import { nearest } from '../../base/suggest.ts';
import type { Module, SpecGroup } from '../../document/modules.ts';
import type { Inline } from '../../document/text.ts';
import { bodiesOf, groupsWithin, walkBlocks } from '../../document/walk.ts';
import type { Type } from '../../syntax/sml/ast.ts';
import { childTypes } from '../../syntax/sml/map-type.ts';
import { prototypeLexemes } from './call.ts';

type Argument = Extract<Inline, { kind: 'argument' | 'keyword' }>;

// A longer list is no real prototype's, and searching it for each ARG would take quadratic time.
const MOST_ARGUMENTS = 100;

/** An ARG that no prototype has may well be a new name. It is suspect only when it is nearly one that they do have. */
export function checkArguments(modules: readonly Module[], diagnostics: Diagnostics): void {
  for (const group of modules.flatMap(bodiesOf).flatMap(groupsWithin)) checkGroup(group, diagnostics);
}

function checkGroup({ specs, comment }: SpecGroup, diagnostics: Diagnostics): void {
  const parts = comment.map(({ prototypes, body }) => {
    const names = prototypes
      .flatMap(({ call, result = [] }) => [call, result].flatMap(prototypeLexemes))
      .flatMap(({ kind, text }) => (kind === 'name' ? [text] : []));
    const uses: Argument[] = [];
    walkBlocks(body, { inline: (inline) => inline.kind === 'argument' && uses.push(inline) });
    return { names, uses };
  });
  const ownNames = new Set(specs.flatMap((spec) => ('name' in spec ? [spec.name.text] : [])));
  const labels = specs.flatMap((spec) => (spec.kind === 'value' ? labelsOf(spec.type) : []));
  const declared = new Set([...parts.flatMap(({ names }) => names), ...ownNames, ...labels]);
  for (const { names, uses } of parts) {
    const candidates = new Set(names.filter((name) => !ownNames.has(name)).slice(0, MOST_ARGUMENTS));
    const counts = new Map<string, number>();
    for (const { text } of uses) counts.set(text.trim(), (counts.get(text.trim()) ?? 0) + 1);
    for (const { text, at } of uses) {
      const name = text.trim();
      const meant = declared.has(name) || !/^[\w']+$/.test(name) ? undefined : nearest(name, candidates);
      if (meant === undefined || isCoined(name, meant, counts)) continue;
      diagnostics.warning(
        'prototype-argument',
        at,
        `the prototype has no argument "${name}"; did you mean "${meant}"?`,
      );
    }
  }
}

/**
 * Whether a name was made up on purpose. `xs'` always is. So are `item` and `items2` in a text that also speaks of
 * `items`, `yss` in one that speaks of `xss`, and any name that comes twice beside the right one.
 */
function isCoined(name: string, argument: string, counts: ReadonlyMap<string, number>): boolean {
  if (name.startsWith(`${argument}'`)) return true;
  if (!counts.has(argument)) return false;
  const isSibling = name.length <= 3 && name.slice(1) === argument.slice(1);
  return isSibling || stemOf(name) === stemOf(argument) || (counts.get(name) ?? 0) > 1;
}

function stemOf(name: string): string {
  return name.toLowerCase().replace(/s?[\d']{0,3}$/, '');
}

function labelsOf(type: Type): string[] {
  const own = type.kind === 'record' ? type.fields.map(({ label }) => label) : [];
  return [...own, ...childTypes(type).flatMap(labelsOf)];
}
