import { Diagnostics, Refusal } from '../../source/diagnostics.ts';
import type { FileReader } from '../../source/file-reader.ts';
import { SourceFile } from '../../source/source-file.ts';
import type { Dtd } from '../dtd/dtd.ts';
import { parseDocument } from '../parse.ts';
import { isXml } from '../syntax/xml.ts';
import type { Token } from '../trace.ts';
import type { Element, Node } from '../tree.ts';
import { scanXml } from '../xml-reader.ts';
import { toSgml } from './to-sgml.ts';
import { toXml, type XmlOptions } from './to-xml.ts';

export const SYNTAXES = ['xml', 'sgml'] as const;
export type Syntax = (typeof SYNTAXES)[number];

export interface ConvertOptions extends XmlOptions {
  readonly to: Syntax;
  readonly dtd: Dtd;
  readonly read: FileReader;
}

/** After these the parser has guessed where markup ends, or dropped some, and a rewrite would make that final. */
const GUESSES = new Set([
  'markup-bad-tag',
  'markup-not-well-formed',
  'markup-stray-end-tag',
  'markup-unknown-element',
  'markup-unterminated',
]);

/** The source in the other syntax, or `undefined` if it is in that one already. Refuses to change the tree. */
export function convertSource(source: SourceFile, options: ConvertOptions): string | undefined {
  const { to, dtd, read } = options;
  if (isXml(source.text) === (to === 'xml')) return undefined;
  const faults = new Diagnostics();
  const tokens: Token[] = [];
  const before = parseDocument(source, dtd, read, faults, tokens);
  const guess = faults.all.find(({ code }) => GUESSES.has(code));
  if (guess)
    throw new Refusal('convert-refused', guess.at, `the file is left as it is, since ${guess.message}`);

  const ordered = effectiveTokens(tokens, before.root);
  const text = to === 'xml' ? toXml(source.text, ordered, before, options) : toSgml(source.text, ordered);
  const after = parseDocument(new SourceFile(source.path, text), dtd, read, new Diagnostics());
  const changed = firstDifference(before.root, after.root);
  if (changed) {
    const message = `the file is left as it is, since this would read differently in ${to.toUpperCase()}; write out its tags and entities in full`;
    throw new Refusal('convert-refused', changed.at, message);
  }
  const scanned = to === 'xml' ? scanXml(text) : [];
  if (Array.isArray(scanned)) return text;
  const line = JSON.stringify(
    text
      .slice(Math.max(0, scanned.offset - 40), scanned.offset + 1)
      .split('\n')
      .at(-1),
  );
  const message = `the file is left as it is, since its XML would not be well-formed (${scanned.message}); change the markup at ${line}`;
  throw new Refusal('convert-refused', source.path, message);
}

/** In the order of the text, less the tags that recovery took back. */
function effectiveTokens(tokens: readonly Token[], root: Element): Token[] {
  const lastEnd = new Map<Element, Token>();
  for (const token of tokens) if (token.kind === 'end-tag') lastEnd.set(token.element, token);
  const started = new Set<Element>();
  const effective = tokens.map((token): Token => {
    const isReplacedRoot = token.kind === 'start-tag' && started.size === 0 && token.element !== root;
    if (token.kind === 'start-tag' && !isReplacedRoot) started.add(token.element);
    const isVoid =
      token.kind === 'end-tag' && (lastEnd.get(token.element) !== token || !started.has(token.element));
    return isVoid || isReplacedRoot
      ? { kind: 'layout', text: '', start: token.start, end: token.end }
      : token;
  });
  return effective.sort((a, b) => a.start - b.start);
}

function firstDifference(before: Node, after: Node | undefined): Node | undefined {
  if (before.kind !== 'element')
    return after?.kind === before.kind && after.text === before.text ? undefined : before;
  if (after?.kind !== 'element' || after.name !== before.name || !haveSameAttributes(before, after))
    return before;
  for (const [index, child] of before.children.entries()) {
    const difference = firstDifference(child, after.children[index]);
    if (difference) return difference;
  }
  return after.children.length === before.children.length ? undefined : before;
}

function haveSameAttributes(before: Element, after: Element): boolean {
  return (
    before.attributes.size === after.attributes.size &&
    [...before.attributes].every(([name, value]) => after.attributes.get(name) === value)
  );
}
