import { symbolText } from '../document/symbols.ts';
import type { Named } from './model.ts';

// In `.info` files a backslash is doubled, and an entity stands between `\|` marks.

export function unspell(spelling: string, setting: 'text' | 'sml'): string {
  if (!spelling.includes('\\')) return spelling;
  return spelling.replace(/\\\\|\\\|(@\w+)\\\||\\\|/g, (match, entity: string | undefined) =>
    entity ? symbolText(entity, setting) : match === '\\\\' ? '\\' : '',
  );
}

/** Keeps a spelling only if it has a predefined entity: nothing else can make it differ from ours. */
export function readSpelling(spelling: string): string | undefined {
  return spelling.includes('\\|@') ? spelling : undefined;
}

export function spellName({ name, spelling }: Named): string {
  const spelled = spelling ?? name.replaceAll('\\', '\\\\');
  // A leading # would begin a comment.
  return spelled.startsWith('#') ? `\\|#\\|${spelled.slice(1)}` : spelled;
}

export function spellString(text: string, spelling?: string): string {
  const spelled = spelling ?? text.replaceAll('\\', '\\\\');
  return `"${spelled.replaceAll('"', '\\|@DQUOTE\\|').replace(/[\n\r]/g, ' ')}"`;
}
