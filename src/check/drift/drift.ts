import type { Diagnostics } from '../../base/diagnostics.ts';
import type { ShowPath } from '../../base/format.ts';
import { didYouMean } from '../../base/suggest.ts';
import type { Info } from '../../info/model.ts';
import {
  type CodeModule,
  type CodeSignature,
  pairLibraries,
  type SourceLibrary,
} from '../../modules/code.ts';
import { Environment, Member } from '../../modules/environment.ts';
import { functorScope, type Library } from '../../modules/library.ts';
import { Lookup, queryOf } from '../../modules/lookup.ts';
import type { Scope } from '../../modules/scope.ts';
import type { FunctorArgument, Name, SignatureExpression } from '../../syntax/sml/ast.ts';
import type { SmlFile } from '../../syntax/sml/parse-file.ts';
import {
  type Documented,
  type DocumentedFunctor,
  type DocumentedSignature,
  type DocumentedStructure,
  mustExist,
} from '../documented.ts';
import { Comparison, type Side } from './comparison.ts';

export interface Sources {
  readonly files: readonly SmlFile[];
  /** Whether a file that could not be read or parsed, and so is missing here, may define a module. */
  mayHide(name: string): boolean;
}

/** Compares the modules of a manual with those of its SML sources. */
export function checkDrift(
  documented: Documented,
  info: Info,
  sources: Sources,
  showPath: ShowPath,
  diagnostics: Diagnostics,
): void {
  const { manual, code } = pairLibraries(info, sources.files);
  new Drift(documented, manual, code, sources, showPath, diagnostics).check();
}

class Drift {
  private readonly covered = new Set<string>();

  constructor(
    private readonly documented: Documented,
    private readonly manual: Library,
    private readonly code: SourceLibrary,
    private readonly sources: Sources,
    private readonly showPath: ShowPath,
    private readonly diagnostics: Diagnostics,
  ) {}

  check(): void {
    const { documented, code, diagnostics } = this;
    const each = <T>(table: ReadonlyMap<string, T>, action: (entry: T) => void): void => {
      for (const entry of table.values()) diagnostics.attempt(() => action(entry));
    };
    each(documented.signatures, (entry) => this.chooseSignature(entry));
    each(documented.signatures, (entry) => this.checkSignature(entry));
    each(documented.structures, (entry) => this.checkStructure(entry));
    each(documented.functors, (entry) => this.checkFunctor(entry));
    for (const [name, [first]] of code.declared.signatures) {
      if (!first || documented.signatures.has(name) || this.covered.has(name)) continue;
      const message = `signature "${name}" is not in the manual; start its page with mkdoc`;
      diagnostics.warning('drift-undocumented-signature', first.name.at, message);
    }
  }

  private chooseSignature(entry: DocumentedSignature): void {
    const candidates = this.code.declared.signatures.get(entry.name.text) ?? [];
    const best = closest(candidates, (each) => [this.compareSignature(entry, each)]);
    if (best) this.code.preferred.set(entry.name.text, best);
  }

  private checkSignature(entry: DocumentedSignature): void {
    const { name, module } = entry;
    const written = this.code.preferred.get(name.text);
    // A manual may give a name to a signature that the code writes out in the header of a module.
    const owners = module.kind === 'functor' ? this.code.declared.functors : this.code.declared.structures;
    if (written) this.keep([this.compareSignature(entry, written)]);
    else if (module.kind === 'signature' || !owners.has(module.name.text))
      this.reportAbsent('signature', { name, status: module.status }, this.code.declared.signatures);
  }

  private compareSignature(entry: DocumentedSignature, written: CodeSignature): Comparison {
    return this.comparison(`signature ${entry.name.text}`, false).compare(
      sideOf(entry.name, entry.signature, this.manual.top),
      sideOf(written.name, written.signature, this.code.top),
    );
  }

  private checkStructure(entry: DocumentedStructure): void {
    const { name, signature } = entry;
    const subject = `structure ${name.text}`;
    if (!name.text.includes('.')) {
      this.checkModule('structure', entry, this.code.declared.structures, (written) =>
        this.compareResults(subject, entry, this.manual.top, written, this.code.top),
      );
      return;
    }
    // Its spec is in the signature of the structure around it.
    const written = new Lookup(this.code, true).inScope(undefined, queryOf(['structure'], name.text));
    const inside = written?.inside();
    if (!(written instanceof Member) || !inside) return;
    const environment = new Environment(signature, inside.outer, { prefix: inside.prefix });
    const code = { environment: inside, at: written.binding.name.at };
    this.keep([this.comparison(subject, true).compare({ environment, at: name.at }, code)]);
  }

  private checkFunctor(entry: DocumentedFunctor): void {
    const { name, argument } = entry;
    this.checkModule('functor', entry, this.code.declared.functors, (written) => {
      if (written.kind !== 'functor' || written.asWritten !== undefined) return [];
      // ML-Doc has no markup for a `where type` on an argument's named signature.
      const wanted = written.argument.signature;
      const expressible =
        argument.name && argument.signature.kind === 'named' && argument.signature.whereTypes.length === 0
          ? { ...wanted, whereTypes: [] }
          : wanted;
      const ofArgument = this.comparison(`the argument of functor ${name.text}`, false).compare(
        sideOf(name, argument.signature, this.manual.top),
        sideOf(written.name, expressible, this.code.top),
      );
      const manualScope = resultScope(argument, this.manual);
      const codeScope = resultScope(written.argument, this.code);
      return [
        ofArgument,
        ...this.compareResults(`functor ${name.text}`, entry, manualScope, written, codeScope),
      ];
    });
  }

  private checkModule(
    noun: string,
    entry: DocumentedStructure,
    table: ReadonlyMap<string, readonly CodeModule[]>,
    compare: (written: CodeModule) => Comparison[],
  ): void {
    const candidates = table.get(entry.name.text);
    // Sources that are only signatures say nothing of which modules exist.
    if (!candidates && this.code.declared.structures.size + this.code.declared.functors.size > 0)
      this.reportAbsent(noun, entry, table);
    const ascribed = candidates?.filter(({ ascription }) => ascription) ?? [];
    const best = closest(ascribed.length > 0 ? ascribed : (candidates ?? []), compare);
    if (best) this.keep(compare(best));
  }

  /** Only a compiler can tell what a module with no signature holds. */
  private compareResults(
    subject: string,
    entry: DocumentedStructure,
    manualScope: Scope,
    { name, ascription }: CodeModule,
    codeScope: Scope,
  ): Comparison[] {
    if (!ascription) return [];
    const manual = sideOf(entry.name, entry.signature, manualScope);
    return [
      this.comparison(subject, !ascription.opaque).compare(
        manual,
        sideOf(name, ascription.signature, codeScope),
      ),
    ];
  }

  private reportAbsent(
    noun: string,
    entry: Omit<DocumentedStructure, 'signature'>,
    table: ReadonlyMap<string, unknown>,
  ): void {
    if (!mustExist(entry) || this.sources.mayHide(entry.name.text)) return;
    const { text, at } = entry.name;
    const advice = didYouMean(
      text,
      table.keys(),
      'add its file to the sources, or remove it from the manual',
    );
    this.diagnostics.warning('drift-missing-module', at, `the sources define no ${noun} "${text}"${advice}`);
  }

  private comparison(subject: string, transparent: boolean): Comparison {
    return new Comparison({ subject, transparent, showPath: this.showPath });
  }

  private keep(comparisons: readonly Comparison[]): void {
    for (const { findings, covered } of comparisons) {
      for (const finding of findings) this.diagnostics.add(finding);
      for (const name of covered) this.covered.add(name);
    }
  }
}

/** The types of an argument get names that do not depend on the parameter's. */
function resultScope({ name, signature }: FunctorArgument, library: Library): Scope {
  const argument = new Environment(signature, library.top, { prefix: '(argument).' });
  return functorScope({ name: '', file: '' }, name?.text, argument);
}

function sideOf(name: Name, signature: SignatureExpression, scope: Scope): Side {
  return { environment: new Environment(signature, scope), at: name.at };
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
