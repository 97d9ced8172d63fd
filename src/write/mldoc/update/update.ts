import { type Diagnostics, Refusal } from '../../../base/diagnostics.ts';
import type { Document } from '../../../document/document.ts';
import type { Module, Signature, SignatureBody } from '../../../document/modules.ts';
import { toSmlSpecs } from '../../../document/to-sml.ts';
import { bodiesOf, modulesOf } from '../../../document/walk.ts';
import { type Catalogue, type Entry, keyOf } from '../../../signature/mkdoc/catalogue.ts';
import { Scope } from '../../../signature/mkdoc/scope.ts';
import type { Element } from '../../../syntax/sgml/tree.ts';
import type { SignatureExpression } from '../../../syntax/sml/ast.ts';
import { simplifySignature, specsOf } from '../../../syntax/sml/simplify.ts';
import { Editor } from './editor.ts';
import type { Edit } from './edits.ts';
import { updateBody } from './update-body.ts';

export interface Update {
  readonly edits: readonly Edit[];
  /** What the edits do, as in `added val map`. */
  readonly changes: readonly string[];
}

/** The edits that bring each signature that `document` writes out into line with the source. */
export function planUpdate(
  document: Document,
  root: Element,
  catalogue: Catalogue,
  force: boolean,
  diagnostics: Diagnostics,
): Update {
  const entries = [...catalogue.entries.values()].flat().filter(({ isDuplicate }) => !isDuplicate);
  const byName = new Map(entries.map((entry) => [keyOf(entry.declaration), entry]));
  const context = { editor: new Editor(document.source, root), diagnostics, force, changes: [] };
  let matched = false;
  for (const module of modulesOf(document)) {
    for (const body of bodiesOf(module)) {
      const source = counterpart(module, body, byName);
      const element = context.editor.enclosing(body.at, ['SIGBODY']);
      if (!source || !element) continue;
      matched = true;
      const signature = simplifySignature(source, []);
      updateBody(
        element,
        toSmlSpecs(body),
        specsOf(signature),
        Scope.of(catalogue, module.name.text, signature),
        context,
      );
    }
  }
  if (!matched) {
    const message =
      'none of the signatures that this document writes out is in the SML given; name the source that it describes';
    throw new Refusal('nothing-to-update', document.source.path, message);
  }
  return { edits: context.editor.edits, changes: context.changes };
}

/** A SIGBODY goes by its own name if it has one, else by its place in its module. */
function counterpart(
  module: Module,
  body: SignatureBody,
  byName: ReadonlyMap<string, Entry>,
): SignatureExpression | undefined {
  const named = body.name && byName.get(`signature ${body.name.text}`);
  if (named) return named.signature;
  const entry = byName.get(keyOf(module));
  const argument: Signature | undefined = module.kind === 'functor' ? module.argument.signature : undefined;
  const found =
    body === argument && entry?.declaration.kind === 'functor'
      ? entry.declaration.argument.signature
      : entry?.signature;
  if (found?.kind !== 'named') return found;
  return found.whereTypes.length === 0 ? byName.get(`signature ${found.name.text}`)?.signature : undefined;
}
