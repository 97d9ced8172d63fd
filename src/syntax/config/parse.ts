import { posix } from 'node:path';
import { Refusal } from '../../base/diagnostics.ts';
import type { FileReader } from '../../base/file-reader.ts';
import { checkNesting, LIMITS } from '../../base/limits.ts';
import type { Location, SourceFile } from '../../base/source-file.ts';
import { type ConfigToken, tokenize } from './tokens.ts';

export type Value = { readonly at: Location } & (
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: 'number'; readonly number: number }
  | { readonly kind: 'boolean'; readonly boolean: boolean }
  | { readonly kind: 'list'; readonly items: readonly Value[] }
  | { readonly kind: 'block'; readonly entries: Entries }
);

/** `at` is the key's place. */
export type Entries = Map<string, { readonly value: Value; readonly at: Location }>;

const MOST_INCLUSIONS = 1000;

/** A repeated block adds to the earlier one; any other repeated key replaces it. Throws a `Refusal`. */
export function parseConfig(source: SourceFile, read: FileReader): Entries {
  const entries: Entries = new Map();
  new Parser(source, read, { chain: [source.path], count: { inclusions: 0 } }).entries(entries, 0, undefined);
  return entries;
}

interface IncludeState {
  readonly chain: readonly string[];
  readonly count: { inclusions: number };
}

class Parser {
  private readonly tokens: Iterator<ConfigToken, undefined>;

  constructor(
    private readonly source: SourceFile,
    private readonly read: FileReader,
    private readonly inclusions: IncludeState,
  ) {
    this.tokens = tokenize(source);
  }

  /** `opening` is the `{` that this list of entries must close. */
  entries(entries: Entries, depth: number, opening: ConfigToken | undefined): void {
    for (let key = this.next(opening); key; key = this.next(opening)) {
      if (key.kind === 'mark' && key.text === '}' && opening) return;
      if (key.kind !== 'name')
        throw syntaxError(key, `expected the name of a setting, but found "${key.text}"; write Name value`);
      const first = this.next(opening);
      if (!first || (first.kind === 'mark' && '}]'.includes(first.text)))
        throw syntaxError(key, `${key.text} has no value; write one after it`);
      if (key.text === 'include' && first.kind === 'string') this.include(first, entries, depth);
      else
        entries.set(key.text, { value: this.value(first, entries.get(key.text)?.value, depth), at: key.at });
    }
  }

  private next(opening: ConfigToken | undefined): ConfigToken | undefined {
    const token = this.tokens.next().value;
    if (!token && opening)
      throw syntaxError(
        opening,
        `this "${opening.text}" is never closed; add a "${opening.text === '{' ? '}' : ']'}"`,
      );
    return token;
  }

  private value(token: ConfigToken, earlier: Value | undefined, depth: number): Value {
    const { kind, text, at } = token;
    checkNesting(depth, at, 'blocks and lists');
    if (kind === 'number')
      return { kind, number: Number(text.replace(/^[-~]/, '')) * (/^[-~]/.test(text) ? -1 : 1), at };
    if (kind === 'name' && /^(true|TRUE|false|FALSE)$/.test(text))
      return { kind: 'boolean', boolean: text.toUpperCase() === 'TRUE', at };
    if (kind !== 'mark') return { kind: 'text', text, at };
    if (text === '[') return { kind: 'list', items: this.items(token, depth + 1), at };
    if (text !== '{') throw syntaxError(token, `this "${text}" closes nothing; remove it`);
    const entries: Entries = earlier?.kind === 'block' ? earlier.entries : new Map();
    this.entries(entries, depth + 1, token);
    return { kind: 'block', entries, at };
  }

  private items(opening: ConfigToken, depth: number): Value[] {
    const items: Value[] = [];
    for (
      let token = this.next(opening);
      token && !(token.kind === 'mark' && token.text === ']');
      token = this.next(opening)
    ) {
      items.push(this.value(token, undefined, depth));
    }
    return items;
  }

  private include({ text, at }: ConfigToken, entries: Entries, depth: number): void {
    const { chain, count } = this.inclusions;
    // ML-Doc 2 looks in the manual's root; a file beside the including one is the natural second reading.
    const source = this.read(text, at) ?? this.read(posix.join(posix.dirname(this.source.path), text), at);
    if (!source) throw new Refusal('missing-file', at, `there is no file "${text}"; correct the path`);
    if (chain.includes(source.path))
      throw new Refusal('recursive-file', at, `"${text}" includes itself; remove this include`);
    if (chain.length > LIMITS.fileNesting || ++count.inclusions > MOST_INCLUSIONS) {
      const message = `config files nest more than ${LIMITS.fileNesting} deep, or number over ${MOST_INCLUSIONS}; merge some`;
      throw new Refusal('limit-exceeded', at, message);
    }
    new Parser(source, this.read, { chain: [...chain, source.path], count }).entries(
      entries,
      depth,
      undefined,
    );
  }
}

function syntaxError({ at }: ConfigToken, message: string): Refusal {
  return new Refusal('config-syntax', at, message);
}
