import type { Diagnostics } from '../base/diagnostics.ts';
import type { Location, SourceFile } from '../base/source-file.ts';
import { didYouMean } from '../base/suggest.ts';

export type Medium = 'html' | 'tex';

export interface ListedSource {
  /** As written. It may hold spaces. */
  readonly path: string;
  readonly excludedFrom: readonly Medium[];
  readonly at: Location;
}

const MEDIA: readonly Medium[] = ['html', 'tex'];

/** One path a line, then any of `!html` and `!tex`; `#` starts a comment. */
export function parseSourceList(list: SourceFile, diagnostics: Diagnostics): ListedSource[] {
  return list.text.split('\n').flatMap((line, index) => {
    const at = list.at(list.offsetOfLine(index + 1));
    const [path = '', ...marks] = line
      .replace(/(^|\s)#.*/, '')
      .split(/\s(?=!)/)
      .map((part) => part.trim());
    const known = MEDIA.map((medium) => `!${medium}`);
    for (const mark of marks.filter((text) => !known.includes(text))) {
      diagnostics.error(
        'source-list-syntax',
        at,
        `"${mark}" is not a mark${didYouMean(mark, known, 'use !html or !tex')}`,
      );
    }
    return path === ''
      ? []
      : [{ path, excludedFrom: MEDIA.filter((medium) => marks.includes(`!${medium}`)), at }];
  });
}
