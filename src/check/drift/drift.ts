import { Diagnostics } from '../../base/diagnostics.ts';
import type { ShowPath } from '../../base/format.ts';
import { didYouMean } from '../../base/suggest.ts';
import type { Info } from '../../info/model.ts';
import { type ExportedModule, pairLibraries, resultScope, type SourceLibrary } from '../../modules/code.ts';
import type { Strictness } from '../../modules/difference.ts';
import { Environment, Member } from '../../modules/environment.ts';
import type { Library } from '../../modules/library.ts';
import { Lookup, queryOf } from '../../modules/lookup.ts';
import type { Scope } from '../../modules/scope.ts';
import type { ModuleKind } from '../../syntax/build-files/words.ts';
import type { Declaration, Name, SignatureExpression } from '../../syntax/sml/ast.ts';
import type { SmlFile } from '../../syntax/sml/parse-file.ts';
import {
  type Documented,
  type DocumentedFunctor,
  type DocumentedSignature,
  type DocumentedStructure,
  mustExist,
} from '../documented.ts';
import { Comparison } from './comparison.ts';

// Drift is any difference between what a manual says of its modules and what their code does.

export interface Sources {
  readonly files: readonly SmlFile[];
  readonly isOrdered?: boolean;
  /** What a build file exports. */
  readonly exports?: readonly ExportedModule[];
  /** The modules that the manual is expected to have. */
  readonly wanted: readonly ExportedModule[];
  /** Whether a file that could not be read or parsed, and so is missing here, may define a module. */
  mayHide(name: string): boolean;
}

/** A signature of the manual or of the code, where it stands. */
interface Stated {
  readonly name: Name;
  readonly signature: SignatureExpression;
  readonly scope: Scope;
}

/** Compares `documented` with its SML sources. `info` has the whole manual, with any pages made from code. */
export function checkDrift(
  documented: Documented,
  info: Info,
  sources: Sources,
  showPath: ShowPath,
  diagnostics: Diagnostics,
): void {
  const { manual, code } = pairLibraries(info, sources.files, sources);
  new Drift(manual, code, sources, showPath, diagnostics).check(documented);
}

/** Whether the check would find anything in one documented module. */
export function hasDrifted(
  kind: ModuleKind,
  name: string,
  { library, signatures, structures, functors }: Documented,
  code: SourceLibrary,
): boolean {
  const diagnostics = new Diagnostics();
  const drift = new Drift(library, code, { wanted: [], mayHide: () => true }, String, diagnostics);
  const [signature, structure, functor] = [signatures.get(name), structures.get(name), functors.get(name)];
  if (kind === 'signature' && signature) return drift.differsFromAll(signature);
  if (kind === 'structure' && structure) drift.checkStructure(structure);
  if (kind === 'functor' && functor) drift.checkFunctor(functor);
  return diagnostics.all.length > 0;
}

class Drift {
  private readonly covered = new Set<string>();
  /** By signature. They are reported last, since checking a module may show that the manual means another signature. */
  private readonly ofSignatures = new Map<string, Comparison[]>();

  constructor(
    private readonly manual: Library,
    private readonly code: SourceLibrary,
    private readonly sources: Pick<Sources, 'wanted' | 'mayHide'>,
    private readonly showPath: ShowPath,
    private readonly diagnostics: Diagnostics,
  ) {}

  check({ signatures, structures, functors }: Documented): void {
    const each = <T>(table: ReadonlyMap<string, T>, action: (entry: T) => void): void => {
      for (const entry of table.values()) this.diagnostics.attempt(() => action(entry));
    };
    each(signatures, (entry) => this.chooseSignature(entry));
    each(signatures, (entry) => this.checkSignature(entry));
    each(structures, (entry) => this.checkStructure(entry));
    each(functors, (entry) => this.checkFunctor(entry));
    this.keep([...this.ofSignatures.values()].flat());
    this.reportUndocumented();
  }

  differsFromAll(entry: DocumentedSignature): boolean {
    return (this.code.declared.signature.get(entry.name.text) ?? []).every((written) =>
      this.compareSignature(entry, written).some(({ findings }) => findings.length > 0),
    );
  }

  private chooseSignature(entry: DocumentedSignature): void {
    const candidates = this.code.declared.signature.get(entry.name.text) ?? [];
    const best = closest(candidates, (each) => this.compareSignature(entry, each));
    if (best) this.code.preferred.set(entry.name.text, best);
  }

  private checkSignature(entry: DocumentedSignature): void {
    const { name, module } = entry;
    const written = this.code.preferred.get(name.text);
    if (written) this.ofSignatures.set(name.text, this.compareSignature(entry, written));
    // A manual may give a name to a signature that the code writes out in the header of a module.
    else if (!this.code.declared[module.kind].has(module.name.text))
      this.reportAbsent('signature', { name, status: module.status });
  }

  private compareSignature(entry: DocumentedSignature, written: Declaration): Comparison[] {
    const { signature } = this.code.denotations.of(written);
    if (!signature) return [];
    const inCode = { name: written.name, signature, scope: this.code.top };
    return [
      this.compare(`signature ${entry.name.text}`, 'exact', { ...entry, scope: this.manual.top }, inCode),
    ];
  }

  checkStructure(entry: DocumentedStructure): void {
    const { name, signature } = entry;
    if (!name.text.includes('.')) {
      this.checkModule('structure', entry, (written) => this.compareResults(entry, this.manual.top, written));
      return;
    }
    // Its spec is in the signature of the structure around it.
    const written = new Lookup(this.code, true).inScope(undefined, queryOf(['structure'], name.text));
    const inside = written?.inside();
    if (!(written instanceof Member) || !inside) return;
    const [outermost] = this.code.declared.structure.get(name.text.replace(/\..*/, '')) ?? [];
    const strictness =
      outermost && 'ascription' in outermost && outermost.ascription ? 'transparent' : 'matching';
    const environment = new Environment(signature, inside.outer, {
      prefix: inside.prefix,
      original: () => inside,
    });
    const comparison = new Comparison({
      subject: `structure ${name.text}`,
      strictness,
      showPath: this.showPath,
    });
    this.keep([
      comparison.compare({ environment, at: name.at }, { environment: inside, at: written.binding.name.at }),
    ]);
  }

  checkFunctor(entry: DocumentedFunctor): void {
    const { name, argument } = entry;
    this.checkModule('functor', entry, (written) => {
      const wanted = this.code.denotations.of(written).argument?.signature;
      if (!wanted) return [];
      // ML-Doc has no markup for a `where type` on an argument's named signature.
      const isBare =
        argument.name && argument.signature.kind === 'named' && argument.signature.whereTypes.length === 0;
      const ofArgument = this.compare(
        `the argument of functor ${name.text}`,
        'exact',
        { name, signature: argument.signature, scope: this.manual.top },
        {
          name: written.name,
          signature: isBare ? { ...wanted, whereTypes: [] } : wanted,
          scope: this.code.top,
        },
      );
      return [ofArgument, ...this.compareResults(entry, resultScope(argument, this.manual), written)];
    });
  }

  private checkModule(
    kind: ModuleKind,
    entry: DocumentedStructure,
    compare: (written: Declaration) => Comparison[],
  ): void {
    const { declared } = this.code;
    const candidates = declared[kind].get(entry.name.text);
    // Sources that are only signatures say nothing of which modules exist.
    if (!candidates && declared.structure.size + declared.functor.size > 0) this.reportAbsent(kind, entry);
    const ascribed = candidates?.filter((each) => 'ascription' in each && each.ascription) ?? [];
    // If the code names the documented signature too, the module differs only where that signature does.
    const named = entry.signature.kind === 'named' ? entry.signature.name.text : '';
    const hasNamed = (written: Declaration): boolean => {
      const { signature } = this.code.denotations.of(written);
      return signature?.kind === 'named' && signature.name.text === named;
    };
    const best = closest(ascribed.length > 0 ? ascribed : (candidates ?? []), (written) => [
      ...compare(written),
      ...((hasNamed(written) && this.ofSignatures.get(named)) || []),
    ]);
    if (!best) return;
    this.keep(compare(best));
    if (!hasNamed(best) && ascribed.some(hasNamed)) this.ofSignatures.delete(named);
  }

  private compareResults(entry: DocumentedStructure, scope: Scope, written: Declaration): Comparison[] {
    const { signature, argument, opaque } = this.code.denotations.of(written);
    // The result of a curried functor is another functor.
    if (!signature || written.kind === 'signature' || written.asWritten !== undefined) return [];
    const strictness = !written.ascription ? 'matching' : opaque ? 'exact' : 'transparent';
    const inCode = {
      name: written.name,
      signature,
      scope: argument ? resultScope(argument, this.code) : this.code.top,
    };
    return [this.compare(`${written.kind} ${entry.name.text}`, strictness, { ...entry, scope }, inCode)];
  }

  /** Where `strictness` lets one side define a type that the other leaves abstract, both use that definition. */
  private compare(subject: string, strictness: Strictness, documented: Stated, written: Stated): Comparison {
    const code: Environment = new Environment(written.signature, written.scope, {
      original: () => (strictness === 'exact' ? undefined : manual),
    });
    const manual: Environment = new Environment(documented.signature, documented.scope, {
      original: () => (strictness === 'matching' ? code : undefined),
    });
    return new Comparison({ subject, strictness, showPath: this.showPath }).compare(
      { environment: manual, at: documented.name.at },
      { environment: code, at: written.name.at },
    );
  }

  private reportAbsent(kind: ModuleKind, entry: Omit<DocumentedStructure, 'signature'>): void {
    if (!mustExist(entry) || this.sources.mayHide(entry.name.text)) return;
    const { text, at } = entry.name;
    const remedy = 'add its file to the sources, or remove it from the manual';
    const advice = didYouMean(text, this.code.declared[kind].keys(), remedy);
    this.diagnostics.warning('drift-missing-module', at, `the sources define no ${kind} "${text}"${advice}`);
  }

  private reportUndocumented(): void {
    const reported = new Set<string>();
    for (const { name, declaration } of this.sources.wanted) {
      const { kind } = declaration;
      const subject = `${kind} "${name}"`;
      const isCovered = kind === 'signature' && this.covered.has(name);
      if (isCovered || this.manual.module(kind, name) || reported.has(subject)) continue;
      reported.add(subject);
      const code = kind === 'signature' ? 'drift-undocumented-signature' : 'drift-undocumented-module';
      this.diagnostics.warning(
        code,
        declaration.name.at,
        `${subject} is not in the manual; start its page with mkdoc`,
      );
    }
  }

  private keep(comparisons: readonly Comparison[]): void {
    for (const { findings, covered } of comparisons) {
      for (const finding of findings) this.diagnostics.add(finding);
      for (const name of covered) this.covered.add(name);
    }
  }
}

/** Of several definitions of one name, the manual is taken to describe the one that it differs from least. */
function closest<T>(
  candidates: readonly T[],
  compare: (candidate: T) => readonly Comparison[],
): T | undefined {
  if (candidates.length < 2) return candidates[0];
  const counts = candidates.map((each) =>
    compare(each).reduce((sum, { findings }) => sum + findings.length, 0),
  );
  return candidates[counts.indexOf(counts.reduce((a, b) => Math.min(a, b)))];
}
