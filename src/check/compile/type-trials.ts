import { Diagnostics } from '../../base/diagnostics.ts';
import type { Location } from '../../base/source-file.ts';
import type { Document } from '../../document/document.ts';
import type { FunctorModule, Module, Signature } from '../../document/modules.ts';
import { TOP_LEVEL_NAME } from '../../document/names.ts';
import { toSmlSignature } from '../../document/to-sml.ts';
import { groupsOf, modulesOf } from '../../document/walk.ts';
import type { Type } from '../../syntax/sml/ast.ts';
import { parseType } from '../../syntax/sml/parse-type.ts';
import { linesToText, printDeclaration } from '../../syntax/sml/print.ts';
import { SHOWN } from './shown-value.ts';
import type { Answer, Trial } from './trial.ts';

/** The compilers' marks for a type that is out of scope, and our own names. */
const STRAY_QUALIFIER = /\?\.|Mldoc'\w+\./g;
const SHOWN_TYPE = new RegExp(`val ${SHOWN}\\s*(?:=\\s*fn\\s*)?:\\s*unit\\s*->(.*?)(?:\\send)?\\s*$`, 's');

/** Asks for the type of each value whose code states none, and puts the answers in `types` by qualified name. */
export function typeTrials(documents: readonly Document[], types: Map<string, Type>): Trial[] {
  return documents.flatMap(modulesOf).flatMap((module): Trial[] => {
    const members = module.kind === 'signature' ? [] : unstatedValues(module.signature);
    if (members.length === 0) return [];
    const { text, at } = module.name;
    const judge: Trial['judge'] = (_, answers) => {
      for (const [index, member] of members.entries()) {
        const type = typeIn(answers[index], at);
        if (type) types.set(text === TOP_LEVEL_NAME ? member : `${text}.${member}`, type);
      }
      return [];
    };
    const queries = members.map((member) => queryFor(module, member));
    return [
      { subject: `${module.kind} ${text}`, code: 'compile-signature', at, program: '', queries, judge },
    ];
  });
}

function unstatedValues(signature: Signature): string[] {
  return groupsOf(signature)
    .flatMap(({ specs }) => specs)
    .flatMap((spec) => {
      if (spec.kind === 'structure')
        return unstatedValues(spec.signature).map((name) => `${spec.name.text}.${name}`);
      return spec.kind === 'value' && spec.type.kind === 'unstated' ? spec.name.text : [];
    });
}

/** Inside a function, the value itself is not printed. The spaces keep a `*` from making a comment. */
function queryFor(module: Module, member: string): string {
  const show = (name: string): string => `val ${SHOWN} = fn () => ( ${name} )`;
  if (module.kind === 'functor') return functorQuery(module, show(`Mldoc'Result.${member}`));
  return show(module.name.text === TOP_LEVEL_NAME ? `op ${member}` : `${module.name.text}.${member}`);
}

function functorQuery({ name, argument }: FunctorModule, query: string): string {
  const parameter = argument.name?.text ?? "Mldoc'Argument";
  const definition = toSmlSignature(argument.signature);
  const signature = printDeclaration(
    { kind: 'signature', name: { ...name, text: "MLDOC'ARGUMENT" }, definition },
    Infinity,
  );
  return `${linesToText(signature)};
functor Mldoc'Functor (${parameter} : MLDOC'ARGUMENT) =
  struct local structure Mldoc'Result = ${name.text} (${parameter}) in ${query} end end`;
}

/** Nothing, unless the compiler has printed a type that SML can spell. */
function typeIn(answer: Answer | undefined, at: Location): Type | undefined {
  const text = answer?.kind === 'ok' && SHOWN_TYPE.exec(answer.output)?.[1]?.replace(STRAY_QUALIFIER, '');
  return text
    ? new Diagnostics().attempt(() => parseType(text, (name) => ({ text: name, at }), at))
    : undefined;
}
