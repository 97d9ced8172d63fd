import type { Place } from '../base/diagnostics.ts';
import type { Settings } from './settings.ts';

export const LIBRARY_KEYS = {
  Library: ['From', 'Exclude', 'Guides', 'Variables'],
};

export interface LibrarySettings {
  /** Build files, SML files and folders. */
  readonly from?: readonly string[];
  /** Globs, for files of any kind. */
  readonly exclude: readonly string[];
  /** Markdown files and folders. */
  readonly guides?: readonly string[];
  /** The value of a path variable of ML Basis files, or of an anchor of CM files. */
  variable(name: string): string | undefined;
  placeOf(key: 'From' | 'Guides'): Place;
}

export function librarySettings(config: Settings): LibrarySettings {
  const holder = (key: string): Settings => config.holderOf(key, 'Library');
  return {
    from: holder('From').list('From'),
    exclude: holder('Exclude').list('Exclude') ?? [],
    guides: holder('Guides').list('Guides'),
    variable: (name) => holder('Variables').block('Variables').text(name),
    placeOf: (key) => holder(key).placeOf(key),
  };
}
