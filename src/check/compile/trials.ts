import type { Diagnostics } from '../../base/diagnostics.ts';
import type { Document } from '../../document/document.ts';
import { synopsisOf } from '../../document/to-sml.ts';
import { modulesOf } from '../../document/walk.ts';
import type { Documented } from '../documented.ts';
import { exampleTrials } from './example-trials.ts';
import { type LoadedCode, moduleTrials } from './module-trials.ts';
import { passagesOf } from './passages.ts';
import { prototypeTrials } from './prototype-trials.ts';
import type { Trial } from './trial.ts';

// A trial is a small program that has a real compiler test one claim of a manual.

/** A trial for each claim of a manual that a compiler can test. Code that is unsafe to send to one is reported at once. */
export function planTrials(
  documents: readonly Document[],
  documented: Documented,
  code: LoadedCode,
  diagnostics: Diagnostics,
): Trial[] {
  // A module whose page is made from its code cannot differ from it.
  const modules = documents.filter(({ syntax }) => syntax === 'code').flatMap(modulesOf);
  const fromCode = new Set(modules.flatMap(synopsisOf).map(({ declaration }) => declaration.name.at));
  return [
    ...moduleTrials(documented, code, diagnostics).filter(({ at }) => !fromCode.has(at)),
    ...documents.flatMap((document) =>
      passagesOf(document).flatMap((passage) => [
        ...prototypeTrials(passage, diagnostics),
        ...exampleTrials(passage, document.syntax, diagnostics),
      ]),
    ),
  ];
}
