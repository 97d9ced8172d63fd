import type { Diagnostic, Diagnostics } from '../../base/diagnostics.ts';
import type { Location } from '../../base/source-file.ts';
import { collapseSpace } from '../../base/text.ts';
import { lexemesOf } from '../../syntax/sml/lexer.ts';
import { codeOf, findUnpaired, isSchematic } from './excerpt.ts';
import { opening, type Passage, type PassageScope } from './passages.ts';
import { looksSame, SHOWN, shownValue } from './shown-value.ts';
import { type Answer, complaintsOf, failure, lacksModule, quoted, type Trial } from './trial.ts';

/** A PROTO and its EVALTO, as code. */
interface Claim {
  readonly call: string;
  readonly result: string;
  readonly at: Location;
  readonly setting: PassageScope;
}

/** Nothing, if the compiler cannot tell. */
type Verdict = boolean | undefined;

// These names come from lib/check/driver.sml, or are like none that a library would use.
const DRIVER = "Mldoc'Driver";
const OUTCOME = "mldoc'outcome";
const EXPECTED = "mldoc'expected";
const SHOW_ACTUAL = `val ${SHOWN} = ${DRIVER}.result ${OUTCOME}`;

/** Two of these are `=` only if they are one and the same, which no manual can claim. */
const MUTABLE = /\b(?:ref|array)\b|\[\|/;

/** One for each PROTO that has an EVALTO and no ARG. */
export function prototypeTrials({ comment, setting }: Passage, diagnostics: Diagnostics): Trial[] {
  return comment
    .flatMap(({ prototypes }) => prototypes)
    .flatMap(({ call, result, at }) => {
      if (!result || isSchematic([...call, ...result])) return [];
      const claim = { call: codeOf(call).trim(), result: codeOf(result).trim(), at, setting };
      const words = lexemesOf(`${claim.call} ${claim.result}`.replaceAll('…', '...')).map(({ text }) => text);
      if (hasEllipsis(words) || words.some((word) => setting.unavailable.has(word.split('.')[0] ?? '')))
        return [];
      const unpaired = findUnpaired(claim.call) ?? findUnpaired(claim.result);
      if (unpaired) diagnostics.add(failure(about(claim), `has ${unpaired.fault}`));
      return unpaired ? [] : [raiseTrial(claim) ?? valueTrial(claim)];
    });
}

/** `[1, ..., 9]` is a scheme, as code with an ARG is; `{a, ...}` is SML. */
function hasEllipsis(words: readonly string[]): boolean {
  return words.some((word, index) => word === '...' && words[index + 1] !== '}');
}

function about({ at }: Claim): Pick<Trial, 'subject' | 'code' | 'at'> {
  return { subject: 'this prototype', code: 'compile-prototype', at };
}

/** With `=` where the type admits it, and else by how the compiler prints the two values. */
function valueTrial(claim: Claim): Trial {
  const binding = `val (${OUTCOME}, ${EXPECTED}) = ${DRIVER}.beside (${attempt(claim)}, (\n${claim.result}\n))`;
  const queries = [
    SHOW_ACTUAL,
    `val () = if ${DRIVER}.result ${OUTCOME} = ${EXPECTED} then () else raise ${DRIVER}.Differs`,
    `val ${SHOWN} = ${EXPECTED}`,
  ];
  return trialOf(claim, binding, queries, ([actual, equality, expected]) => {
    if (actual?.kind !== 'ok') return false;
    if (equality?.kind === 'ok') return true;
    if (equality?.kind !== 'rejected' && !MUTABLE.test(actual.output.replace(/"(?:[^"\\]|\\.)*"/g, '')))
      return false;
    const [left, right] = [shownValue(actual), shownValue(expected)];
    return left && right ? looksSame(left, right) : undefined;
  });
}

/** `raise E` matches whatever `E` carries, and `raise E p` only what the pattern `p` does. */
function raiseTrial(claim: Claim): Trial | undefined {
  const [, name, rest = ''] = /^[\s(]*raise(?![\w'])[\s(]*([A-Za-z][\w'.]*)(.*)$/s.exec(claim.result) ?? [];
  if (name === undefined) return undefined;
  const patterns = /^[\s)]*$/.test(rest) ? [name, `${name} _`] : [claim.result.replace('raise', '')];
  const queries = patterns.map(
    (pattern) =>
      `local ${opening(claim.setting)} in val () = case ${OUTCOME} of ${DRIVER}.Raised (\n${pattern}\n) => () | _ => raise ${DRIVER}.Differs end`,
  );
  // Unless the name is an exception's, the pattern would take it for a variable, and match anything.
  const binding = `exception Mldoc'Expected = ${name}\nval ${OUTCOME} = ${attempt(claim)}`;
  return trialOf(claim, binding, [SHOW_ACTUAL, ...queries], ([actual, ...matches]) => {
    if (matches.some(({ kind }) => kind === 'ok')) return true;
    return actual?.kind === 'raised' && matches.every(({ kind }) => kind === 'rejected') ? undefined : false;
  });
}

function attempt({ call }: Claim): string {
  return `${DRIVER}.attempt (fn () => (\n${call}\n))`;
}

function trialOf(
  claim: Claim,
  binding: string,
  queries: string[],
  verdictOf: (answers: readonly Answer[]) => Verdict,
): Trial {
  const fail = (cause: string): Diagnostic[] => [failure(about(claim), cause)];
  const promised = collapseSpace(claim.result);
  return {
    ...about(claim),
    program: `local ${opening(claim.setting)} in\n${binding}\nend`,
    queries,
    judge(answer, toQueries) {
      if (answer.kind === 'raised')
        return fail(`has an EVALTO that raises ${answer.exception}; write "raise" before an exception`);
      if (answer.kind === 'rejected') {
        const remedy = 'correct it or its EVALTO, or mark its variables with ARG';
        return lacksModule(answer)
          ? []
          : fail(`does not compile; ${remedy}${quoted(complaintsOf(answer)[0]?.text ?? '')}`);
      }
      const verdict = verdictOf(toQueries);
      if (verdict === undefined) return [incomparable(claim.at, promised, toQueries[0])];
      const [actual] = toQueries;
      const did =
        actual?.kind === 'raised' ? `raises ${actual.exception}` : `gives ${shownValue(actual) ?? 'a value'}`;
      return verdict ? [] : fail(`${did}, where the manual says ${promised}; correct the manual or the code`);
    },
  };
}

function incomparable(at: Location, promised: string, actual: Answer | undefined): Diagnostic {
  const remedy =
    actual?.kind === 'raised'
      ? 'write a pattern after the exception, or nothing'
      : 'convert both sides to a type with equality';
  const message = `the compiler cannot tell whether this prototype gives ${promised}; ${remedy}`;
  return { severity: 'warning', code: 'compile-incomparable', at, message };
}
