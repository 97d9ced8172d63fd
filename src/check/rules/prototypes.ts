import type { Diagnostics } from '../../base/diagnostics.ts';
import type { Module, Prototype, SpecGroup, ValueSpec } from '../../document/modules.ts';
import { groupsOf } from '../../document/walk.ts';
import type { Environment } from '../../modules/environment.ts';
import { specsText } from '../../syntax/sml/print.ts';
import { lastPart } from '../../syntax/sml/qualified-name.ts';
import type { MeantBody } from './bodies.ts';
import { prototypeLexemes, readCall } from './call.ts';
import { contradiction } from './shape.ts';

const MOST_NAMES_SHOWN = 5;

/** Each prototype must show a value of its own SPEC, in a call that the value's type allows. */
export function checkPrototypes(
  { body, environment }: MeantBody,
  module: Module,
  diagnostics: Diagnostics,
): void {
  for (const group of groupsOf(body)) checkGroup(group, module, environment, diagnostics);
}

function checkGroup(
  group: SpecGroup,
  module: Module,
  environment: Environment,
  diagnostics: Diagnostics,
): void {
  const values = new Map(
    group.specs.filter((spec) => spec.kind === 'value').map((spec) => [spec.name.text, spec]),
  );
  if (values.size === 0) return;
  const unqualified = (name: string): string =>
    name.startsWith(`${module.name.text}.`) ? name.slice(module.name.text.length + 1) : name;
  for (const prototype of group.comment.flatMap(({ prototypes }) => prototypes)) {
    if (!namesIn(prototype).some((name) => mentionsOneOf(name, values)))
      reportStranger(prototype, values, diagnostics);
    const call = readCall(prototypeLexemes(prototype.call), (name) => values.has(unqualified(name)));
    const value = call && values.get(unqualified(call.name));
    if (!value) continue;
    const scope = (environment.member('value', value.name.text) ?? environment).scope;
    const fault = contradiction(call, { type: value.type, scope });
    if (!fault) continue;
    const spec = specsText([{ kind: 'values', values: [value] }]);
    diagnostics.warning('prototype-shape', prototype.at, `${fault}; make it agree with ${spec}`);
  }
}

/** `length <ARG/size/` is no use of `size`. An ARG at the very start may be the value itself, in the wrong markup. */
function namesIn({ call, result = [] }: Prototype): string[] {
  const unmarked = [call, result].flatMap((inlines) =>
    prototypeLexemes(
      inlines.map((inline) => (inline.kind === 'argument' ? { ...inline, text: '()' } : inline)),
    ),
  );
  return [...prototypeLexemes(call).slice(0, 1), ...unmarked].map(({ text }) => text);
}

/** The name may be qualified. */
function mentionsOneOf(text: string, values: ReadonlyMap<string, ValueSpec>): boolean {
  // The lexer takes `~1` for a number, though it shows the use of `~` well enough.
  return values.has(lastPart(text)) || (/^~\d/.test(text) && values.has('~'));
}

function reportStranger(
  { at }: Prototype,
  values: ReadonlyMap<string, ValueSpec>,
  diagnostics: Diagnostics,
): void {
  const names: string[] = [];
  for (const name of values.keys()) {
    if (names.length === MOST_NAMES_SHOWN) break;
    names.push(`"${name}"`);
  }
  const wanted = names.join(' or ') + (values.size > names.length ? ' or the rest' : '');
  const message = `this prototype does not use ${wanted}, which it describes; correct the name, or move it to its own spec`;
  diagnostics.warning('prototype-name', at, message);
}
