import type { Diagnostic } from '../base/diagnostics.ts';
import { type ShowPath, sortDiagnostics } from '../base/format.ts';
import { type Coverage, checkCoverage, measureCoverage } from '../check/coverage.ts';
import { Documented } from '../check/documented.ts';
import { checkDrift } from '../check/drift/drift.ts';
import { readRules, review } from '../check/review.ts';
import { checkArguments } from '../check/rules/arguments.ts';
import { meantBodies } from '../check/rules/bodies.ts';
import { checkDuplicateSpecs } from '../check/rules/duplicates.ts';
import { checkOrder } from '../check/rules/order.ts';
import { checkIncludeTree, checkPlaceholders } from '../check/rules/pages.ts';
import { checkPrototypes } from '../check/rules/prototypes.ts';
import { type CheckSettings, type CompilerName, checkSettings } from '../config/check-settings.ts';
import type { Document } from '../document/document.ts';
import { MKDOC_NOTICE } from '../document/placeholder.ts';
import { figuresOf, modulesOf } from '../document/walk.ts';
import { ALL_IMAGES, readFigure } from './figures.ts';
import type { Manual } from './manual.ts';
import { WholeManual } from './whole-manual.ts';

export type { Coverage };

export interface CheckRequest {
  /** SML files, folders, or CM or ML Basis files, absolute or from the manual's root. They replace `Check { Sources }`. */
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

export interface CheckOutcome {
  /** All that the manual has reported, sorted, with the severities of a check. */
  readonly diagnostics: readonly Diagnostic[];
  /** Absent if the sources could not be read. */
  readonly coverage?: Coverage;
}

/** A check asks only that the image exists, so one in EPS passes, though no build can show it. */
const IMAGE_EXTENSIONS = [...ALL_IMAGES, '.eps'];

/** Checks a manual by itself, against its sources if it names any, and against a compiler if asked. Writes nothing. */
export async function checkManual(manual: Manual, options: CheckRequest = {}): Promise<CheckOutcome> {
  const { diagnostics } = manual;
  const settings = diagnostics.attempt(() => checkSettings(manual.config));
  const rules = settings ? readRules(settings.rules, diagnostics) : new Map();
  let coverage: Coverage | undefined;
  await diagnostics.attemptAsync(async () => {
    const whole = await WholeManual.load(manual);
    const documented = new Documented(whole.documents, whole.edition().resolver.library);
    coverage = measureCoverage(documented.modules);
    checkCoverage(coverage, options.minCoverage ?? 0, manual.sourceFolder, diagnostics);
    checkAlone(whole);
    if (settings) await checkAgainstCode(whole, documented, settings, options);
  });
  return { diagnostics: sortDiagnostics(review(diagnostics.all, rules)), coverage };
}

function checkAlone(whole: WholeManual): void {
  const { manual, documents } = whole;
  const { diagnostics } = manual;
  const edition = whole.edition();
  for (const document of documents) {
    diagnostics.attempt(() => edition.link(document));
    if (isWritten(document)) checkPlaceholders(document, diagnostics);
    for (const figure of figuresOf(document)) readFigure(manual, document, figure, IMAGE_EXTENSIONS);
  }
  // A source that was refused may hold the missing inclusions.
  if (whole.complete) checkIncludeTree(documents, edition.resolver.forest, diagnostics);
  const modules = documents.filter(isWritten).flatMap(modulesOf);
  checkDuplicateSpecs(modules, diagnostics);
  checkArguments(modules, diagnostics);
  for (const module of modules) {
    for (const body of diagnostics.attempt(() => meantBodies(module, edition.resolver.library)) ?? []) {
      diagnostics.attempt(() => checkPrototypes(body, module, diagnostics));
      diagnostics.attempt(() => checkOrder(body.environment, diagnostics));
    }
  }
}

/** A page that is made from code has the code's specs, which are the compiler's to judge. */
function isWritten({ syntax }: Document): boolean {
  return syntax !== 'code';
}

async function checkAgainstCode(
  whole: WholeManual,
  documented: Documented,
  settings: CheckSettings,
  { sources, showPath = (path) => path, compile, compiler = settings.compiler }: CheckRequest,
): Promise<void> {
  const { manual } = whole;
  const { diagnostics } = manual;
  const paths = sources ?? settings.sources;
  await diagnostics.attemptAsync(async () => {
    if (paths.length === 0 && !whole.library) return;
    const { readSources, sourcesOf } = await import('./drift-sources.ts');
    const at = sources ? undefined : settings.placeOf('Sources');
    const code =
      paths.length > 0
        ? readSources(manual, paths, at)
        : whole.library && sourcesOf(whole.library, diagnostics);
    const written = new Documented(whole.documents.filter(isWritten), documented.library);
    if (code && (paths.length > 0 || written.modules.length > 0))
      checkDrift(written, whole.edition().resolver.info, code, showPath, diagnostics);
    if (code && whole.documents.some(({ source }) => source.text.includes(MKDOC_NOTICE)))
      (await import('./mkdoc/stale.ts')).reportStalePages(manual, whole.documents, code.files);
  });
  if (!compile) return;
  const { runTrials } = await import('./compiler/run-trials.ts');
  await runTrials(whole, documented, { ...settings, compiler });
}
