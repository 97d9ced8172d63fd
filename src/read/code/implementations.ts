import { addTo } from '../../base/lists.ts';
import { remembered } from '../../base/once.ts';
import type { Comment, Spec } from '../../document/modules.ts';
import type { BodyItem, Declaration, Name, StructureExpression } from '../../syntax/sml/ast.ts';
import { shownItems, specOfItem } from '../../syntax/sml/body.ts';
import { type SmlFile, withSealedBodies } from '../../syntax/sml/parse-file.ts';
import { type FileComments, readComments } from '../comments/read-comments.ts';
import type { PublicModules } from './exports.ts';
import type { CodeSources } from './sources.ts';

/** The comment on the declaration that meets a spec. `path` names the substructures around the spec. */
export type BodyComments = (path: readonly string[], spec: Spec) => Comment;

/** Finds the comments in sealed bodies, which stand in where a spec has none. */
export class Implementations {
  /** The public modules that each signature is written on. */
  private readonly users = new Map<Declaration | undefined, Declaration[]>();
  private readonly opened = new Map<SmlFile, { file: SmlFile; comments: FileComments }>();

  constructor(
    private readonly sources: CodeSources,
    modules: PublicModules,
  ) {
    for (const declaration of new Set(modules.all.map((module) => module.declaration))) {
      const signature = declaration.kind === 'signature' ? undefined : declaration.ascription?.signature;
      if (signature?.kind === 'named') addTo(this.users, modules.declarationOf(signature.name), declaration);
    }
  }

  /** Of a module's own body, or of a signature's only implementation. What one of several does is not the signature's. */
  commentsFor(declaration: Declaration): BodyComments | undefined {
    const [module, other] =
      declaration.kind === 'signature' ? (this.users.get(declaration) ?? []) : [declaration];
    if (!module || other || module.kind === 'signature' || !module.ascription) return undefined;
    const original = this.sources.fileAt(module.name.at);
    let items: readonly BodyItem[] | undefined;
    return (path, spec) => {
      if (!('name' in spec) || original.comments.length === 0) return [];
      const { file, comments } = this.open(original);
      items ??= itemsOf(module, file);
      const node = declarationIn(path.reduce(substructureIn, items), spec.kind, spec.name.text);
      return node ? comments.forUsers(node) : [];
    };
  }

  private open(original: SmlFile): { file: SmlFile; comments: FileComments } {
    return remembered(this.opened, original, () => {
      const file = withSealedBodies(original);
      return {
        file,
        comments: readComments(file, this.sources.diagnostics, { linkTo: this.sources.options.linkTo }),
      };
    });
  }
}

/** A unit of Moscow ML is declared nowhere, and its body is its file. */
function itemsOf({ name }: Declaration, file: SmlFile): readonly BodyItem[] {
  const module = file.declarations.find((each) => each.name.at.offset === name.at.offset);
  if (!module) return file.declarations.length === 0 ? shownItems(file.items) : [];
  return module.kind === 'signature' ? [] : itemsIn(module.body);
}

function itemsIn(body: StructureExpression | undefined): readonly BodyItem[] {
  if (body?.kind === 'let') return itemsIn(body.result);
  return body?.kind === 'struct' ? shownItems(body.items) : [];
}

function substructureIn(items: readonly BodyItem[], name: string): readonly BodyItem[] {
  const item = items.findLast((each) => each.kind === 'structure' && each.name.text === name);
  return item?.kind === 'structure' ? itemsIn(item.body) : [];
}

/** A comment on how an abstract type is represented is not for its users. */
function declarationIn(items: readonly BodyItem[], kind: Spec['kind'], name: string): object | undefined {
  const isNamed = (node: { name: Name }): boolean => node.name.text === name;
  return items
    .flatMap((item): object[] => {
      if (item.kind === 'values') return kind === 'value' ? item.values.filter(isNamed) : [];
      if (item.kind === 'datatypes') return kind === 'datatype' ? item.datatypes.filter(isNamed) : [];
      if (item.kind !== 'exception' && item.kind !== 'structure') return [];
      return item.kind === kind && isNamed(item) ? [specOfItem(item)] : [];
    })
    .at(-1);
}
