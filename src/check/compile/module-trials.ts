import type { Diagnostics } from '../../base/diagnostics.ts';
import { checkNesting } from '../../base/limits.ts';
import { Environment } from '../../modules/environment.ts';
import type { Declaration, Name, SignatureExpression } from '../../syntax/sml/ast.ts';
import { linesToText, printDeclaration } from '../../syntax/sml/print.ts';
import type { Line } from '../../syntax/sml/token.ts';
import {
  type Documented,
  type DocumentedFunctor,
  type DocumentedStructure,
  mustExist,
} from '../documented.ts';
import { blame } from './blame.ts';
import { type FunctorArguments, withUnwritableWhereTypes } from './functor-arguments.ts';
import { enclosingStructures } from './passages.ts';
import { withoutPrivateWhereTypes } from './private-structures.ts';
import { complaintsOf, failure, lacksModule, quoted, type Trial } from './trial.ts';

/** Text of our own, or a declaration from the manual. */
type TrialPhrase = string | Declaration;

/** Our names for the module and its argument, which would mean nothing in a message. */
const OWN_QUALIFIER = /(?:\?\.)?Mldoc'\w+\./g;
const ABSENT_FUNCTOR = /^Functor \(\S+\) has not been declared|^unbound functor/;
const ABSENT_STRUCTURE = /^Structure \((\S+)\) has not been declared|^unbound structure: (\S+)/;

/** What the manual's text alone does not tell of the code that is loaded. */
export interface LoadedCode {
  readonly functorArguments: FunctorArguments;
  readonly privateStructures: ReadonlySet<string>;
}

/** One for each structure and functor, which the compiler must accept under its documented signature. */
export function moduleTrials(
  documented: Documented,
  { functorArguments, privateStructures }: LoadedCode,
  diagnostics: Diagnostics,
): Trial[] {
  const tried = <Entry extends DocumentedStructure>(entry: Entry): Entry => ({
    ...entry,
    signature: withoutPrivateWhereTypes(entry.signature, privateStructures),
  });
  const trial = (noun: string, entry: DocumentedStructure, program: () => TrialPhrase[]): Trial | undefined =>
    diagnostics.attempt(() => trialOf(noun, entry, program(), documented, privateStructures));
  const structures = [...documented.structures.values()].map((entry) =>
    trial('structure', entry, () => structureProgram(tried(entry), documented)),
  );
  const functors = [...documented.functors.values()].map((entry) =>
    trial('functor', entry, () =>
      functorProgram(withUnwritableWhereTypes(tried(entry), functorArguments), documented),
    ),
  );
  return [...structures, ...functors].filter((each) => each !== undefined);
}

function structureProgram({ name, signature }: DocumentedStructure, documented: Documented): TrialPhrase[] {
  const around = enclosingStructures(name.text).slice(0, -1);
  return [
    `structure Mldoc'Actual = ${name.text}; ${around.map((outer) => `open ${outer};`).join(' ')}`,
    ...signaturesUsed([signature], documented),
    ascribed(name, signature),
    "= Mldoc'Actual",
  ];
}

function functorProgram(
  { name, argument, signature }: DocumentedFunctor,
  documented: Documented,
): TrialPhrase[] {
  const parameter = argument.name?.text ?? "Mldoc'Argument";
  // A result that the functor's own page writes out may speak of the argument, so it cannot be declared beforehand.
  const own = signature.kind === 'named' ? documented.signatures.get(signature.name.text) : undefined;
  const result = own?.module.name === name ? own.signature : signature;
  return [
    '',
    ...signaturesUsed([argument.signature, result], documented),
    { kind: 'signature', name: { ...name, text: "MLDOC'ARGUMENT" }, definition: argument.signature },
    `functor Mldoc'Functor (${parameter} : MLDOC'ARGUMENT) = struct ${argument.name ? '' : `open ${parameter}`}`,
    ascribed(name, result),
    `= ${name.text} (${parameter}) end`,
  ];
}

function ascribed({ at }: Name, signature: SignatureExpression): Declaration {
  return { kind: 'structure', name: { text: "Mldoc'Matched", at }, ascription: { opaque: false, signature } };
}

/** The manual's versions of the signatures that some use, each after those that it needs. They hide the code's. */
function signaturesUsed(roots: readonly SignatureExpression[], documented: Documented): Declaration[] {
  const declarations: Declaration[] = [];
  const seen = new Set<string>();
  const visit = (signature: SignatureExpression, depth: number): void => {
    if (signature.kind === 'specs')
      for (const spec of signature.specs) if ('signature' in spec) visit(spec.signature, depth + 1);
    if (signature.kind !== 'named' || seen.has(signature.name.text)) return;
    const { name } = signature;
    checkNesting(depth, name.at, 'signatures');
    seen.add(name.text);
    const entry = documented.signatures.get(name.text);
    if (!entry) return;
    visit(entry.signature, depth + 1);
    declarations.push({ kind: 'signature', name: entry.name, definition: entry.signature });
  };
  for (const root of roots) visit(root, 0);
  return declarations;
}

/** Nothing, if the manual's text is not SML: it names a family such as `Int{N}`, or has a fault that is reported. */
function trialOf(
  noun: string,
  entry: DocumentedStructure,
  phrases: readonly TrialPhrase[],
  documented: Documented,
  privateStructures: ReadonlySet<string>,
): Trial | undefined {
  const { name } = entry;
  const lines = phrases.flatMap((phrase): Line[] =>
    typeof phrase === 'string' ? [[{ kind: 'keyword', text: phrase }]] : printDeclaration(phrase, Infinity),
  );
  const unusable = lines
    .flat()
    .some((token) => token.kind === 'text' || /[{\s]/.test(token.name?.text ?? ''));
  if (unusable || /[^\w'.]/.test(name.text)) return undefined;
  const about = { subject: `${noun} ${name.text}`, code: 'compile-signature' as const, at: name.at };
  return {
    ...about,
    program: linesToText(lines),
    queries: [],
    judge(answer) {
      if (answer.kind !== 'rejected') return [];
      if (lacksModule(answer) || answer.errors.some(({ text }) => ABSENT_FUNCTOR.test(text))) {
        const cause =
          'is not in the code that was loaded; add its file to Check { Load }, or correct its name';
        return mustExist(entry) ? [failure(about, cause)] : [];
      }
      const hidden = answer.errors
        .map(({ text }) => ABSENT_STRUCTURE.exec(text)?.slice(1).join('') ?? '')
        .find((each) => privateStructures.has(each));
      if (hidden) {
        const message = `${about.subject} cannot be tried, since its signature names ${hidden}, which the build file hides; export that`;
        return [{ severity: 'warning', code: 'compile-incomparable', at: name.at, message }];
      }
      const cause = 'does not match its documented signature; correct the manual or the code';
      const environment = new Environment(entry.signature, documented.library.top);
      const faults = complaintsOf(answer).map((complaint) =>
        failure(
          about,
          cause + quoted(complaint.text.replace(OWN_QUALIFIER, '')),
          blame(complaint, lines, environment),
        ),
      );
      // Poly/ML complains twice of a type that is both wrong and without equality, so only the first is kept.
      return faults.filter(({ at }, index) => at === about.at || at !== faults[index - 1]?.at);
    },
  };
}
