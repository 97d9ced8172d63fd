import { compact } from '../../document/compact.ts';
import type { Comment, Prototype } from '../../document/modules.ts';
import type { Element, Node } from '../../syntax/sgml/tree.ts';
import { trimInlines } from '../typography.ts';
import { buildBlocks } from './blocks.ts';
import { Children, type MldocContext } from './elements.ts';
import { buildInlines } from './inline.ts';

/** `nodes` are COMMENT elements, and whatever else a mistake left beside them. */
export function buildComment(nodes: readonly Node[], context: MldocContext): Comment {
  const parts: { prototypes: Prototype[]; nodes: Node[] }[] = [];
  for (const node of nodes.flatMap((outer) =>
    outer.kind === 'element' && outer.name === 'COMMENT' ? outer.children : [outer],
  )) {
    const last = parts.at(-1);
    if (node.kind === 'element' && node.name === 'PROTOTY') {
      parts.push({ prototypes: node.children.flatMap((child) => buildPrototype(child, context)), nodes: [] });
    } else if (last) {
      last.nodes.push(node);
    } else {
      parts.push({ prototypes: [], nodes: [node] });
    }
  }
  const built = parts.map((part) => ({
    prototypes: compact(part.prototypes),
    body: buildBlocks(part.nodes, context),
  }));
  return compact(built.filter(({ prototypes, body }) => prototypes.length + body.length > 0));
}

function buildPrototype(node: Node, context: MldocContext): Prototype[] {
  const build = (nodes: readonly Node[]): Prototype['call'] =>
    trimInlines(buildInlines(nodes, 'collapse', context));
  const { call, result } =
    node.kind === 'element' && node.name === 'PROTO' ? splitResult(node) : { call: [node] };
  const prototype = { call: build(call), result: result && build(result.children), at: node.at };
  return prototype.call.length > 0 || result ? [prototype] : [];
}

function splitResult(proto: Element): { call: readonly Node[]; result?: Element } {
  const children = new Children(proto);
  const result = children.take('EVALTO');
  return { call: children.rest(), result };
}
