import { addTo } from '../../base/lists.ts';
import { moduleKey } from '../../modules/denote/bindings.ts';
import type { Declaration } from '../../syntax/sml/ast.ts';
import { lexemesOf } from '../../syntax/sml/lexer.ts';
import type { SmlFile } from '../../syntax/sml/parse-file.ts';

/** A word that may name a module. It is `sure` if SML allows nothing else there. */
interface Use {
  readonly key: string;
  readonly sure: boolean;
}

/**
 * The files, each after those whose modules it uses. A constructor may share a structure's name, so where the
 * uses seem to form a cycle, the doubtful one is set aside.
 */
export function inLoadOrder(files: readonly SmlFile[]): SmlFile[] {
  const homes = new Map<string, SmlFile>();
  for (const file of files)
    for (const { kind, name } of file.declarations) homes.set(moduleKey(kind, name.text), file);
  const uses = files.map((file) => ({ file, all: usesIn(file) }));
  const needs = new Map<SmlFile, SmlFile[]>();
  for (const isSure of [true, false]) {
    for (const { file, all } of uses) {
      const used = new Set(all.flatMap(({ key, sure }) => (sure === isSure && homes.get(key)) || []));
      for (const home of used) if (!withNeeds([home], needs).has(file)) addTo(needs, file, home);
    }
  }
  return [...withNeeds(files, needs)];
}

/** Each of `roots`, after all that it needs. The needs have no cycle. */
function withNeeds(roots: readonly SmlFile[], needs: ReadonlyMap<SmlFile, SmlFile[]>): Set<SmlFile> {
  const ordered = new Set<SmlFile>();
  const pending = roots.toReversed();
  for (let file = pending.at(-1); file; file = pending.at(-1)) {
    const waiting = needs.get(file)?.find((needed) => !ordered.has(needed));
    if (waiting) pending.push(waiting);
    else ordered.add(pending.pop() ?? file);
  }
  return ordered;
}

function usesIn({ source }: SmlFile): Use[] {
  const lexemes = lexemesOf(source.text);
  return lexemes.flatMap(({ kind, text }, index): Use[] => {
    if (kind !== 'name') return [];
    const [name = '', member] = text.split('.');
    const use = (of: Declaration['kind'], sure: boolean): Use => ({ key: moduleKey(of, name), sure });
    const before = lexemes[index - 1]?.text ?? '';
    if (member !== undefined || before === 'open') return [use('structure', true)];
    if ([':', ':>', 'include'].includes(before)) return [use('signature', true)];
    if (['signature', 'structure', 'functor'].includes(before)) return [];
    if (before === '=' && lexemes[index - 3]?.text === 'structure')
      return [use('structure', true), use('functor', true)];
    return [use('structure', false), use('signature', false), use('functor', false)];
  });
}
