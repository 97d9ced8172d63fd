import type { Location } from '../../base/source-file.ts';
import type { Document } from '../../document/document.ts';
import { isPlaceholder } from '../../document/placeholder.ts';
import { plainText } from '../../document/plain-text.ts';
import { modulesOf } from '../../document/walk.ts';
import { rawText, trimmedText } from '../../read/mldoc/elements.ts';
import { referenceKindOf } from '../../read/mldoc/references.ts';
import type { Element, Node } from '../../syntax/sgml/tree.ts';
import { remarksIn } from '../../write/mldoc/update/prose.ts';
import { inventedCalls, mapGroups } from './skeleton.ts';

/** Something in a page that a person may have written. */
interface Fact {
  readonly text: string;
  readonly at: Location;
}

/** Elements that hold no words of an author's: they repeat the code, or only hold other elements. */
const FROM_CODE = /^(?:ML-DOC|ID|TYPARAM|WHERETYPE|OPAQUE|EQU|SPEC|COMMENT|PROTOTY)$/;
const OUR_TITLE = /^(?:The \S+ (?:signature|structure|functor)|\S+ and (?:\S+|related modules))$/;

/**
 * The first thing in an `old` page that `fresh` lacks, or has in another order. A page with no fingerprint is
 * plainly ours only if there is none: no word, element or attribute, apart from what mkdoc makes up.
 */
export function firstLoss(old: Element, document: Document, fresh: Element): Location | undefined {
  const invented = new Set<string>();
  for (const module of modulesOf(document)) {
    mapGroups(module, (group, owner) => {
      for (const call of inventedCalls(group, owner)) invented.add(plainText(call));
      return group;
    });
  }
  const kept = factsIn(fresh, invented, true).map(({ text }) => text);
  let position = 0;
  for (const { text, at } of factsIn(old, invented, false)) {
    position = kept.indexOf(text, position) + 1;
    if (position === 0) return at;
  }
  const [remark] = remarksIn(document.source.text);
  return remark && document.source.at(remark.offset);
}

/** With `generous`, a link also stands for the plain code or the dead link that it used to be. */
function factsIn(node: Node, invented: ReadonlySet<string>, generous: boolean): Fact[] {
  if (node.kind !== 'element') return wordsOf(node);
  const { name, children, at } = node;
  const text = trimmedText(children);
  const inner = (): Fact[] => children.flatMap((child) => factsIn(child, invented, generous));
  if (isMadeUp(node, text, invented)) return [];
  if (FROM_CODE.test(name)) return name === 'ID' || name === 'TYPARAM' ? [] : inner();
  // One that only holds a list may have been joined to the paragraph before it.
  if (name === 'PP' && children.every((child) => child.kind === 'element' || child.text.trim() === ''))
    return inner();
  const attributes = [...node.attributes].filter(([key]) => name !== 'SIGBODY' || key !== 'FILE');
  const names = [`<${name}${attributes.map(([key, value]) => ` ${key}=${value}`).join('')}>`];
  if (generous && referenceKindOf(node)) names.push('<CD>', `<${name}>`, `<${name} NOLINK=NOLINK>`);
  const id = children.find((child) => child.kind === 'element' && child.name === 'ID');
  return [...names.map((each) => ({ text: each + (id ? trimmedText([id]) : ''), at })), ...inner()];
}

function isMadeUp(element: Element, text: string, invented: ReadonlySet<string>): boolean {
  const holds = (...names: string[]): boolean =>
    element.children.every((child) => child.kind !== 'element' || names.includes(child.name));
  switch (element.name) {
    case 'PP':
      return holds() && (text === '' || isPlaceholder(text));
    case 'PROTO':
      return holds('ARG') && invented.has(text);
    case 'TITLE':
      return OUR_TITLE.test(text);
    case 'TY':
      return holds() && !text.includes('(*');
    default:
      return false;
  }
}

function wordsOf(node: Node): Fact[] {
  return (rawText([node]).match(/\w+|\S/gu) ?? []).map((text) => ({ text, at: node.at }));
}
