import type { Diagnostics } from '../../base/diagnostics.ts';
import type { ShowPath } from '../../base/format.ts';
import { didYouMean } from '../../base/suggest.ts';
import {
  type Documented,
  type DocumentedFunctor,
  type DocumentedSignature,
  type DocumentedStructure,
  mustExist,
} from '../../modules/meaning/documented.ts';
import { Environment, functorScope, type Scope, type TopLevel } from '../../modules/meaning/environment.ts';
import type { Name, SignatureExpression } from '../../syntax/sml/ast.ts';
import type { SmlFile } from '../../syntax/sml/parse-file.ts';
import { Code, type CodeModule, type CodeSignature } from './code.ts';
import { Comparison, type Side } from './comparison.ts';

export interface Sources {
  readonly files: readonly SmlFile[];
  /** Whether a file that could not be read or parsed, and so is missing here, may define a module. */
  mayHide(name: string): boolean;
}

/** Compares the modules of a manual with those of its SML sources. */
export function checkDrift(
  documented: Documented,
  sources: Sources,
  showPath: ShowPath,
  diagnostics: Diagnostics,
): void {
  const code = new Code(sources.files, documented, diagnostics);
  new Drift(documented, code, sources, showPath, diagnostics).check();
}

class Drift {
  /** What the manual does not define, the code may. */
  private readonly manual: TopLevel;
  private readonly covered = new Set<string>();

  constructor(
    private readonly documented: Documented,
    private readonly code: Code,
    private readonly sources: Sources,
    private readonly showPath: ShowPath,
    private readonly diagnostics: Diagnostics,
  ) {
    this.manual = {
      signature: (name) => documented.signature(name) ?? code.signature(name),
      structure: (name) => code.structure(name),
    };
  }

  check(): void {
    const { documented, code, diagnostics } = this;
    const each = <T>(table: ReadonlyMap<string, T>, action: (entry: T) => void): void => {
      for (const entry of table.values()) diagnostics.attempt(() => action(entry));
    };
    each(documented.signatures, (entry) => this.chooseSignature(entry));
    each(documented.signatures, (entry) => this.checkSignature(entry));
    each(documented.structures, (entry) => this.checkStructure(entry));
    each(documented.functors, (entry) => this.checkFunctor(entry));
    for (const [name, [first]] of code.signatures) {
      if (!first || documented.signatures.has(name) || this.covered.has(name)) continue;
      const message = `signature "${name}" is not in the manual; start its page with mkdoc`;
      diagnostics.warning('drift-undocumented-signature', first.name.at, message);
    }
  }

  private chooseSignature(entry: DocumentedSignature): void {
    const candidates = this.code.signatures.get(entry.name.text) ?? [];
    const best = closest(candidates, (each) => [this.compareSignature(entry, each)]);
    if (best) this.code.preferred.set(entry.name.text, best);
  }

  private checkSignature(entry: DocumentedSignature): void {
    const { name, module } = entry;
    const written = this.code.preferred.get(name.text);
    // A manual may give a name to a signature that the code writes out in the header of a module.
    const owners = module.kind === 'functor' ? this.code.functors : this.code.structures;
    if (written) this.keep([this.compareSignature(entry, written)]);
    else if (module.kind === 'signature' || !owners.has(module.name.text))
      this.reportAbsent('signature', { name, status: module.status }, this.code.signatures);
  }

  private compareSignature(entry: DocumentedSignature, written: CodeSignature): Comparison {
    return this.comparison(`signature ${entry.name.text}`, false).compare(
      sideOf(entry.name, entry.signature, { top: this.manual }),
      sideOf(written.name, written.signature, { top: this.code }),
    );
  }

  private checkStructure(entry: DocumentedStructure): void {
    const { name, signature } = entry;
    const subject = `structure ${name.text}`;
    if (!name.text.includes('.')) {
      this.checkModule('structure', entry, this.code.structures, (written) =>
        this.compareResults(subject, entry, { top: this.manual }, written, { top: this.code }),
      );
      return;
    }
    const written = this.code.substructure(name.text);
    if (!written) return;
    const environment = new Environment(signature, written.environment.outer, written.environment.prefix);
    const code = { environment: written.environment, at: written.name.at };
    this.keep([this.comparison(subject, true).compare({ environment, at: name.at }, code)]);
  }

  private checkFunctor(entry: DocumentedFunctor): void {
    const { name, argument } = entry;
    this.checkModule('functor', entry, this.code.functors, (written) => {
      if (written.kind !== 'functor') return [];
      // ML-Doc has no markup for a `where type` on an argument's named signature.
      const wanted = written.argument.signature;
      const expressible =
        argument.name && argument.signature.kind === 'named' ? { ...wanted, whereTypes: [] } : wanted;
      const ofArgument = this.comparison(`the argument of functor ${name.text}`, false).compare(
        sideOf(name, argument.signature, { top: this.manual }),
        sideOf(written.name, expressible, { top: this.code }),
      );
      const manualScope = functorScope(argument.name, argument.signature, this.manual);
      const codeScope = functorScope(written.argument.name, written.argument.signature, this.code);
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
    if (!candidates && this.code.structures.size + this.code.functors.size > 0)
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
