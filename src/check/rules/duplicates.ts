import type { Diagnostics } from '../../base/diagnostics.ts';
import { describeLocation } from '../../base/source-file.ts';
import type { Module, SignatureBody, Spec } from '../../document/modules.ts';
import { bodiesOf, groupsOf } from '../../document/walk.ts';
import type { Name } from '../../syntax/sml/ast.ts';

/** In SML, constructors and exceptions share the name space of values. */
type NameSpace = 'value' | 'type' | 'structure';

/** A signature may specify a name only once. Modules of one name are found when `.info` is merged. */
export function checkDuplicateSpecs(modules: readonly Module[], diagnostics: Diagnostics): void {
  for (const body of modules.flatMap(bodiesOf)) checkBody(body, diagnostics);
}

function checkBody(body: SignatureBody, diagnostics: Diagnostics): void {
  const firsts = new Map<string, Name>();
  for (const spec of groupsOf(body).flatMap(({ specs }) => specs)) {
    for (const [space, name] of namesOf(spec)) {
      const first = firsts.get(`${space} ${name.text}`);
      if (!first) {
        firsts.set(`${space} ${name.text}`, name);
        continue;
      }
      const message = `this signature already specifies "${name.text}", at ${describeLocation(first.at)}; rename or remove one`;
      diagnostics.error('duplicate-definition', name.at, message);
    }
    if (spec.kind === 'structure' && spec.signature.kind === 'body') checkBody(spec.signature, diagnostics);
  }
}

function namesOf(spec: Spec): [NameSpace, Name][] {
  switch (spec.kind) {
    case 'value':
    case 'exception':
      return [['value', spec.name]];
    case 'type':
    case 'replication':
      return [['type', spec.name]];
    case 'datatype':
      return [
        ['type', spec.name],
        ...spec.constructors.map(({ name }): [NameSpace, Name] => ['value', name]),
      ];
    case 'structure':
      return [['structure', spec.name]];
    case 'include':
    case 'sharing':
    case 'extension':
      return [];
  }
}
