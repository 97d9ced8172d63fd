import type { Diagnostics } from '../../base/diagnostics.ts';
import type { Document } from '../../document/document.ts';
import type { Documented } from '../documented.ts';
import { exampleTrials } from './example-trials.ts';
import type { FunctorArguments } from './functor-arguments.ts';
import { moduleTrials } from './module-trials.ts';
import { passagesOf } from './passages.ts';
import { prototypeTrials } from './prototype-trials.ts';
import type { Trial } from './trial.ts';

/** All that a manual claims and a compiler can test. Code that is unfit to send is reported at once. */
export function planTrials(
  documents: readonly Document[],
  documented: Documented,
  written: FunctorArguments,
  diagnostics: Diagnostics,
): Trial[] {
  return [
    ...moduleTrials(documented, written, diagnostics),
    ...documents
      .flatMap(passagesOf)
      .flatMap((passage) => [
        ...prototypeTrials(passage, diagnostics),
        ...exampleTrials(passage, diagnostics),
      ]),
  ];
}
