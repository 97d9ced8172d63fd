import { type Place, Refusal } from '../base/diagnostics.ts';
import { SourceFile } from '../base/source-file.ts';
import { didYouMean } from '../base/suggest.ts';
import type { Entries, Value } from '../syntax/config/parse.ts';

/** Typed reading of one block of Config.cfg, or of its top level. A value of the wrong type is a `Refusal`. */
export class Settings {
  /** `path` is the config file, for faults that have no better place. */
  constructor(
    private readonly entries: Entries,
    private readonly path: string,
  ) {}

  keys(): string[] {
    return [...this.entries.keys()];
  }

  has(key: string): boolean {
    return this.entries.has(key);
  }

  isBlock(key: string): boolean {
    return this.entries.get(key)?.value.kind === 'block';
  }

  placeOf(key: string): Place {
    return this.entries.get(key)?.at ?? this.path;
  }

  /** An absent block is an empty one. */
  block(key: string): Settings {
    const entries = this.read(key, 'a block in { }', (value) =>
      value.kind === 'block' ? value.entries : undefined,
    );
    return new Settings(entries ?? new Map(), this.path);
  }

  /** A copy in which a block has this string, as a flag may ask. */
  withText(blockName: string, key: string, text: string): Settings {
    const at = new SourceFile(this.path, '').at(0);
    const entries = new Map(this.block(blockName).entries).set(key, {
      value: { kind: 'text', text, at },
      at,
    });
    const value: Value = { kind: 'block', entries, at };
    return new Settings(new Map(this.entries).set(blockName, { value, at }), this.path);
  }

  /** For a key that may stand in a block or at this level: the block if it has the key, and otherwise this. */
  holderOf(key: string, blockName: string): Settings {
    const block = this.block(blockName);
    return block.has(key) ? block : this;
  }

  text(key: string): string | undefined {
    return this.read(key, 'a string in double quotes', textOf);
  }

  /** A list in `[ ]`, or one string. */
  list(key: string): string[] | undefined {
    return this.read(key, 'a list of strings in [ ]', (value) => {
      const items = (value.kind === 'list' ? value.items : [value]).map(textOf);
      return items.every((item) => item !== undefined) ? items : undefined;
    });
  }

  /** It may be quoted. */
  number(key: string): number | undefined {
    return this.read(key, 'a number of at least 1', (value) => {
      const number = value.kind === 'number' ? value.number : Number(textOf(value)?.trim() || Number.NaN);
      return Number.isFinite(number) && number >= 1 ? number : undefined;
    });
  }

  flag(key: string): boolean | undefined {
    return this.read(key, 'TRUE or FALSE', (value) => {
      if (value.kind === 'boolean') return value.boolean;
      const text = textOf(value)?.toLowerCase();
      return text === 'true' || text === 'false' ? text === 'true' : undefined;
    });
  }

  /** In any case. */
  choice<Choice extends string>(key: string, choices: readonly Choice[]): Choice | undefined {
    const text = this.read(key, `one of ${choices.join(', ')}`, textOf);
    const choice = choices.find((candidate) => candidate.toLowerCase() === text?.toLowerCase());
    if (text === undefined || choice) return choice;
    const advice = didYouMean(text, choices, `use one of ${choices.join(', ')}`);
    throw new Refusal('config-value', this.placeOf(key), `${key} cannot be "${text}"${advice}`);
  }

  private read<T>(key: string, expected: string, convert: (value: Value) => T | undefined): T | undefined {
    const value = this.entries.get(key)?.value;
    if (!value) return undefined;
    const converted = convert(value);
    if (converted === undefined)
      throw new Refusal('config-value', value.at, `this value does not suit ${key}; give ${expected}`);
    return converted;
  }
}

function textOf(value: Value): string | undefined {
  return value.kind === 'text' && !value.text.includes('\0') ? value.text : undefined;
}
