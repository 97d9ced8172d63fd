import { Diagnostics, type Place, Refusal } from '../../../base/diagnostics.ts';
import type { FileReader } from '../../../base/file-reader.ts';
import { SourceFile } from '../../../base/source-file.ts';
import type { Dtd } from '../dtd/dtd.ts';
import { parseDocument } from '../parse.ts';
import { isXml } from '../syntax/xml.ts';
import type { MarkupToken } from '../trace.ts';
import type { Element, Node } from '../tree.ts';
import { scanXml } from '../xml-reader.ts';
import { toSgml } from './to-sgml.ts';
import { toXml, type XmlOptions } from './to-xml.ts';

export const SYNTAXES = ['xml', 'sgml'] as const;
export type Syntax = (typeof SYNTAXES)[number];

interface ConvertOptions extends XmlOptions {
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
  const tokens: MarkupToken[] = [];
  const before = parseDocument(source, dtd, read, faults, tokens);
  const guess = faults.all.find(({ code }) => GUESSES.has(code));
  if (guess) throw refusal(guess.at, guess.message);

  const ordered = effectiveTokens(tokens, before.root);
  const text = to === 'xml' ? toXml(source.text, ordered, before, options) : toSgml(source.text, ordered);
  const after = parseDocument(new SourceFile(source.path, text), dtd, read, new Diagnostics());
  const changed = firstDifference(before.root, after.root);
  if (changed) {
    const reason = `this would read differently in ${to.toUpperCase()}; write out its tags and entities in full`;
    throw refusal(changed.at, reason);
  }
  if (to === 'xml') checkWellFormed(text, source.path);
  return text;
}

function checkWellFormed(xml: string, path: string): void {
  const fault = scanXml(xml);
  if (Array.isArray(fault)) return;
  const lineStart = xml.lastIndexOf('\n', fault.offset - 1) + 1;
  const excerpt = JSON.stringify(xml.slice(Math.max(lineStart, fault.offset - 40), fault.offset + 1));
  throw refusal(path, `its XML would not be well-formed (${fault.message}); change the markup at ${excerpt}`);
}

function refusal(at: Place, reason: string): Refusal {
  return new Refusal('convert-refused', at, `the file is left as it is, since ${reason}`);
}

/** In the order of the text, less the tags that recovery took back. */
function effectiveTokens(tokens: readonly MarkupToken[], root: Element): MarkupToken[] {
  const lastEnd = new Map<Element, MarkupToken>();
  for (const token of tokens) if (token.kind === 'end-tag') lastEnd.set(token.element, token);
  const started = new Set<Element>();
  const effective = tokens.map((token): MarkupToken => {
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
