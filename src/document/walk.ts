import type { Content, Document, Inclusion, Interface, Section } from './document.ts';
import type { Comment, Module, Signature, SignatureBody, SpecGroup } from './modules.ts';
import type { MathNode } from './notation.ts';
import type { Block, Figure, Image, Inline } from './text.ts';

/** Each node is visited before what it holds, in the order of the source. */
export interface Visitor {
  block?(block: Block): void;
  inline?(inline: Inline): void;
}

export function walkDocument(document: Document, visitor: Visitor): void {
  walkContent(document.body, visitor);
}

function walkContent(content: readonly Content[], visitor: Visitor): void {
  for (const item of content) {
    if (item.kind === 'section') {
      walkInlines(item.heading, visitor);
      walkContent(item.content, visitor);
    } else if (item.kind === 'interface') {
      walkInterface(item, visitor);
    } else if (item.kind !== 'inclusion') {
      walkBlocks([item], visitor);
    }
  }
}

export function walkInterface(item: Interface, visitor: Visitor): void {
  walkInlines(item.heading, visitor);
  walkInlines(item.seeAlso, visitor);
  walkBlocks(item.introduction, visitor);
  for (const module of item.modules) {
    for (const signature of signaturesOf(module)) walkSignature(signature, visitor);
    if (module.kind === 'signature')
      for (const { comment } of module.instances) walkComment(comment, visitor);
  }
  walkBlocks(item.discussion, visitor);
}

function walkSignature(signature: Signature, visitor: Visitor): void {
  if (signature.kind !== 'body') return;
  for (const entry of signature.entries) {
    if (entry.kind === 'heading') walkInlines(entry.content, visitor);
    else if (entry.kind === 'note') walkBlocks(entry.body, visitor);
    else if (entry.kind === 'group') walkGroup(entry, visitor);
  }
}

function walkGroup({ specs, comment }: SpecGroup, visitor: Visitor): void {
  for (const spec of specs) {
    if (spec.kind === 'value') walkInlines(spec.raises, visitor);
    if (spec.kind === 'datatype') for (const each of spec.constructors) walkComment(each.comment, visitor);
  }
  walkComment(comment, visitor);
  for (const spec of specs) if (spec.kind === 'structure') walkSignature(spec.signature, visitor);
}

export function walkComment(comment: Comment, visitor: Visitor): void {
  for (const { prototypes, body } of comment) {
    for (const { call, result } of prototypes) {
      walkInlines(call, visitor);
      if (result) walkInlines(result, visitor);
    }
    walkBlocks(body, visitor);
  }
}

export function walkBlocks(blocks: readonly Block[], visitor: Visitor): void {
  for (const block of blocks) {
    visitor.block?.(block);
    switch (block.kind) {
      case 'paragraph':
      case 'subheading':
      case 'code-block':
        walkInlines(block.content, visitor);
        break;
      case 'list':
        for (const item of block.items) walkBlocks(item, visitor);
        break;
      case 'definitions':
        for (const { term, body } of block.entries) {
          walkInlines(term, visitor);
          walkBlocks(body, visitor);
        }
        break;
      case 'aside':
      case 'quotation':
        walkBlocks(block.body, visitor);
        break;
      case 'float':
        walkInlines(block.caption, visitor);
        walkBlocks(block.body, visitor);
        break;
      case 'table':
        for (const cell of block.rows.flat()) walkInlines(cell.content, visitor);
        break;
      case 'display-math':
        walkMath(block.content, visitor);
        break;
      case 'equations':
        for (const { left, relation, right } of block.equations)
          walkMath([...left, ...relation, ...right], visitor);
        break;
      default:
        block.kind satisfies 'grammar' | 'display-regexp' | 'figure' | 'rule';
    }
  }
}

export function walkInlines(inlines: readonly Inline[], visitor: Visitor): void {
  for (const inline of inlines) {
    visitor.inline?.(inline);
    if (inline.kind === 'text') continue;
    if (inline.kind === 'math') walkMath(inline.content, visitor);
    else if (inline.kind === 'index-entry')
      for (const { view } of inline.levels) walkInlines(view ?? [], visitor);
    else if (inline.kind === 'name-reference') walkInlines(inline.label ?? [], visitor);
    else if ('content' in inline) walkInlines(inline.content, visitor);
  }
}

function walkMath(nodes: readonly MathNode[], visitor: Visitor): void {
  for (const node of nodes) {
    if (node.kind === 'text') walkInlines(node.content, visitor);
    else walkMath(mathChildren(node), visitor);
  }
}

function mathChildren(node: Exclude<MathNode, { kind: 'text' }>): readonly MathNode[] {
  switch (node.kind) {
    case 'identifier':
    case 'number':
    case 'operator':
      return [];
    case 'group':
    case 'modulus':
    case 'fenced':
      return node.content;
    case 'scripts':
      return [...(node.base ? [node.base] : []), ...(node.sub ?? []), ...(node.sup ?? [])];
    case 'fraction':
      return [...node.numerator, ...node.denominator];
    case 'big-operator':
      return [...node.lower, ...node.upper, ...node.operand];
  }
}

/** Whether an inline at any depth passes the test. */
export function someInline(inlines: readonly Inline[], test: (inline: Inline) => boolean): boolean {
  let found = false;
  walkInlines(inlines, {
    inline(inline) {
      found ||= test(inline);
    },
  });
  return found;
}

export function figuresOf(document: Document): (Figure | Image)[] {
  const figures: (Figure | Image)[] = [];
  walkDocument(document, {
    block(block) {
      if (block.kind === 'figure') figures.push(block);
    },
    inline(inline) {
      if (inline.kind === 'image') figures.push(inline);
    },
  });
  return figures;
}

export function isBlock(item: Content): item is Block {
  return item.kind !== 'section' && item.kind !== 'interface' && item.kind !== 'inclusion';
}

/** Every section, interface and inclusion, at any depth. */
export function divisionsOf(content: readonly Content[]): (Section | Interface | Inclusion)[] {
  return content.flatMap((item) => {
    if (item.kind === 'section') return [item, ...divisionsOf(item.content)];
    return item.kind === 'interface' || item.kind === 'inclusion' ? [item] : [];
  });
}

export function modulesOf(document: Document): Module[] {
  return divisionsOf(document.body).flatMap((item) => (item.kind === 'interface' ? item.modules : []));
}

/** A functor's argument comes first. */
export function signaturesOf(module: Module): Signature[] {
  if (module.kind === 'signature') return [module.body];
  return module.kind === 'functor' ? [module.argument.signature, module.signature] : [module.signature];
}

/** The signatures that a module writes out. */
export function bodiesOf(module: Module): SignatureBody[] {
  return signaturesOf(module).filter((signature) => signature.kind === 'body');
}

/** The SPECs of a signature, without those of its substructures. */
export function groupsOf(signature: Signature): SpecGroup[] {
  return signature.kind === 'body' ? signature.entries.filter((entry) => entry.kind === 'group') : [];
}

/** The SPECs of a signature, each followed by those of its substructures. */
export function groupsWithin(signature: Signature): SpecGroup[] {
  return groupsOf(signature).flatMap((group) => [
    group,
    ...group.specs.flatMap((spec) => (spec.kind === 'structure' ? groupsWithin(spec.signature) : [])),
  ]);
}

/** A signature, then those that its substructures write out, at any depth. */
export function bodiesWithin(body: SignatureBody): SignatureBody[] {
  const inner = groupsWithin(body).flatMap(({ specs }) =>
    specs.flatMap((spec) =>
      spec.kind === 'structure' && spec.signature.kind === 'body' ? [spec.signature] : [],
    ),
  );
  return [body, ...inner];
}
