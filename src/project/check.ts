import { type Diagnostic, Diagnostics, type Place, Refusal } from '../base/diagnostics.ts';
import { type ShowPath, sortDiagnostics } from '../base/format.ts';
import { type Coverage, checkCoverage, measureCoverage } from '../check/coverage.ts';
import { Documented } from '../check/documented.ts';
import { checkDrift, type Sources } from '../check/drift/drift.ts';
import { readRules, review } from '../check/review.ts';
import { checkArguments } from '../check/rules/arguments.ts';
import { checkDuplicateSpecs } from '../check/rules/duplicates.ts';
import { checkIncludeTree, checkPlaceholders } from '../check/rules/pages.ts';
import { checkPrototypes } from '../check/rules/prototypes.ts';
import { type CheckSettings, type CompilerName, checkSettings } from '../config/check-settings.ts';
import { signatureFolder } from '../config/manual-settings.ts';
import { figuresOf } from '../document/walk.ts';
import { isInside } from '../host/disk/files.ts';
import { ALL_IMAGES, readFigure } from './figures.ts';
import type { Manual } from './manual.ts';
import { readSmlFiles } from './sml-files.ts';
import { WholeManual } from './whole-manual.ts';

export { COMPILER_NAMES } from '../config/check-settings.ts';
export type { Coverage };

export interface CheckOptions {
  /** SML files or folders, absolute or from the manual's root. They replace `Check { Sources }`. */
  readonly sources?: readonly string[];
  /** Runs the library and the manual's examples. */
  readonly compile?: boolean;
  /** Replaces `Check { Compiler }`. */
  readonly compiler?: CompilerName;
  /** A percentage. */
  readonly minCoverage?: number;
  /** For the paths inside messages, which are otherwise from the manual's root. */
  readonly showPath?: ShowPath;
}

export interface CheckResult {
  /** All that the manual has reported, sorted, with the severities of a check. */
  readonly diagnostics: readonly Diagnostic[];
  /** Absent if the sources could not be read. */
  readonly coverage?: Coverage;
}

/** A check asks only that the image exists, so one in EPS passes, though no build can show it. */
const IMAGE_EXTENSIONS = [...ALL_IMAGES, '.eps'];

/** Checks a manual by itself, against its sources if it names any, and against a compiler if asked. Writes nothing. */
export async function checkManual(manual: Manual, options: CheckOptions = {}): Promise<CheckResult> {
  const { diagnostics } = manual;
  const settings = diagnostics.attempt(() => checkSettings(manual.config));
  const rules = settings ? readRules(settings.rules, diagnostics) : new Map();
  let coverage: Coverage | undefined;
  await diagnostics.attemptAsync(async () => {
    const whole = await WholeManual.load(manual);
    const documented = new Documented(whole.documents, whole.edition().resolver.library);
    coverage = measureCoverage(documented.modules);
    checkCoverage(coverage, options.minCoverage ?? 0, manual.sourceFolder, diagnostics);
    checkAlone(whole, documented);
    if (settings) await checkAgainstCode(whole, documented, settings, options);
  });
  return { diagnostics: sortDiagnostics(review(diagnostics.all, rules)), coverage };
}

function checkAlone(whole: WholeManual, documented: Documented): void {
  const { manual, documents } = whole;
  const { diagnostics } = manual;
  const edition = whole.edition();
  for (const document of documents) {
    diagnostics.attempt(() => edition.link(document));
    checkPlaceholders(document, diagnostics);
    for (const figure of figuresOf(document)) readFigure(manual, document, figure, IMAGE_EXTENSIONS);
  }
  // A source that was refused may hold the missing inclusions.
  if (whole.complete) checkIncludeTree(documents, edition.resolver.forest, diagnostics);
  checkDuplicateSpecs(documented.modules, diagnostics);
  checkPrototypes(documented, diagnostics);
  checkArguments(documented.modules, diagnostics);
}

async function checkAgainstCode(
  whole: WholeManual,
  documented: Documented,
  settings: CheckSettings,
  { sources, showPath = (path) => path, compile, compiler = settings.compiler }: CheckOptions,
): Promise<void> {
  const { manual } = whole;
  const { diagnostics } = manual;
  const paths = sources ?? settings.sources;
  if (paths.length > 0) {
    const at = sources ? undefined : settings.placeOf('Sources');
    diagnostics.attempt(() =>
      checkDrift(
        documented,
        whole.edition().resolver.info,
        readSources(manual, paths, at),
        showPath,
        diagnostics,
      ),
    );
  }
  if (!compile) return;
  const { runTrials } = await import('./compiler/run-trials.ts');
  await runTrials(whole, documented, { ...settings, compiler });
}

function readSources(manual: Manual, paths: readonly string[], at: Place | undefined): Sources {
  const { files, diagnostics, observer } = manual;
  const buildFile = paths.find((path) => /\.(?:cm|mlb)$/.test(path) && !files.isFolder(path));
  if (buildFile !== undefined) {
    const message = 'the sources must be SML, and not a CM or ML Basis file; name the folder of the code';
    throw new Refusal('config-value', at ?? files.relative(buildFile), message);
  }
  const faults = new Diagnostics();
  const parsed = readSmlFiles(files, paths, faults, observer);
  for (const fault of faults.all) diagnostics.add(fault);
  // What extract-sig wrote agrees with the manual, and would hide the real code. It counts only if named.
  const extracted = files.absolute(signatureFolder(manual.config));
  const isExtracted = (path: string): boolean => isInside(extracted, files.absolute(path));
  const kept = paths.some(isExtracted) ? parsed : parsed.filter(({ source }) => !isExtracted(source.path));
  if (kept.length === 0 && faults.all.length === 0) {
    const message = 'the sources hold no .sml, .sig, .fun or .ML file; name the folder of the code';
    throw new Refusal('missing-file', at ?? files.relative(paths[0] ?? '.'), message);
  }
  const mayHide = (name: string): boolean =>
    faults.all.some(({ at }) => typeof at === 'string' || at.source.text.includes(name));
  return { files: kept, mayHide };
}
