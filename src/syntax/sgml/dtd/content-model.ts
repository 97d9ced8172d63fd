import { Refusal } from '../../../base/diagnostics.ts';
import { checkNesting } from '../../../base/limits.ts';
import type { Location } from '../../../base/source-file.ts';

/** Stands for character data wherever an element's name could. */
export const TEXT = '#PCDATA';

const MOST_TOKENS = 512;

/** One occurrence of a name in a model (Glushkov's construction). */
interface ModelPosition {
  readonly symbol: string;
  readonly id: number;
  /** Groups of positions that may come next. They are shared, so `(a|b|c)*` costs one list. */
  readonly follow: (readonly ModelPosition[])[];
  /** The element that must come next, if the model leaves no choice but optional ones before it. */
  required: string | undefined;
  isLast: boolean;
}

interface Fragment {
  readonly first: ModelPosition[];
  readonly last: ModelPosition[];
  readonly isOptional: boolean;
  readonly required: string | undefined;
}

/** A state of a model's automaton. Its transitions are worked out when first taken. */
export class State {
  readonly isFinal: boolean;
  readonly required: string | undefined;
  private readonly transitions = new Map<string, State | null>();

  constructor(
    private readonly model: ContentModel,
    private readonly positions: readonly ModelPosition[],
  ) {
    this.isFinal = positions.some((position) => position.isLast);
    this.required = positions.find((position) => position.required)?.required;
  }

  next(symbol: string): State | null {
    let next = this.transitions.get(symbol);
    if (next === undefined) {
      const candidates = this.model.positionsOf(symbol);
      const reached = candidates.filter((candidate) =>
        this.positions.some(({ follow }) => follow.some((group) => group.includes(candidate))),
      );
      if (reached.length > 1 && this.positions.length === 1) this.model.refuseAmbiguous(symbol);
      next = reached.length > 0 ? this.model.stateOf(reached) : null;
      this.transitions.set(symbol, next);
    }
    return next;
  }

  /** What may come next, in the model's order. */
  expected(): string[] {
    return this.model.symbols().filter((symbol) => this.next(symbol));
  }

  /** After a child that is out of order, the content may go on from where it was or from that child. */
  resumeAt(symbol: string): State {
    const positions = new Set([...this.positions, ...this.model.positionsOf(symbol)]);
    return this.model.stateOf([...positions].sort((a, b) => a.id - b.id));
  }
}

export class ContentModel {
  readonly start: State;
  /** White space is data in mixed content, and means nothing elsewhere. */
  readonly isMixed: boolean;
  private readonly positions = new Map<string, ModelPosition[]>();
  private readonly states = new Map<string, State>();
  private readonly tokens: string[];
  private cursor = 0;

  /** `text` is a model group, with its parameter entities expanded. */
  constructor(
    text: string,
    private readonly at: Location,
  ) {
    this.tokens = text.toUpperCase().match(/#?[\w.-]+|\S/g) ?? [];
    if (this.tokens[0] !== '(') this.refuse(this.tokens[0]);
    const { first, last, isOptional, required } = this.parseItem(0);
    if (this.cursor < this.tokens.length) this.refuse(this.tokens[this.cursor]);
    for (const position of last) position.isLast = true;
    this.start = new State(this, [{ symbol: '', id: 0, follow: [first], required, isLast: isOptional }]);
    this.isMixed = this.names(TEXT);
  }

  names(symbol: string): boolean {
    return this.positions.has(symbol);
  }

  symbols(): string[] {
    return [...this.positions.keys()];
  }

  positionsOf(symbol: string): readonly ModelPosition[] {
    return this.positions.get(symbol) ?? [];
  }

  stateOf(positions: readonly ModelPosition[]): State {
    const key = positions.map(({ id }) => id).join();
    const state = this.states.get(key) ?? new State(this, positions);
    this.states.set(key, state);
    return state;
  }

  refuseAmbiguous(symbol: string): never {
    throw new Refusal(
      'dtd-syntax',
      this.at,
      `this content model can match ${symbol} in two ways; leave it only one`,
    );
  }

  private parseItem(depth: number): Fragment {
    const token = this.tokens[this.cursor++];
    const item = token === '(' ? this.parseGroup(depth + 1) : this.addPosition(token);
    const mark = this.tokens[this.cursor];
    if (mark === '?' || mark === '*' || mark === '+') this.cursor++;
    const repeats = mark === '*' || mark === '+' || token === TEXT;
    if (repeats) for (const position of item.last) position.follow.push(item.first);
    if (mark !== '?' && mark !== '*' && token !== TEXT) return item;
    return { first: item.first, last: item.last, isOptional: true, required: undefined };
  }

  private parseGroup(depth: number): Fragment {
    checkNesting(depth, this.at, 'model groups');
    const items = [this.parseItem(depth)];
    const connector = this.tokens[this.cursor];
    while ((connector === ',' || connector === '|') && this.tokens[this.cursor] === connector) {
      this.cursor++;
      items.push(this.parseItem(depth));
    }
    const closer = this.tokens[this.cursor++];
    if (closer !== ')') this.refuse(closer);
    return connector === '|' ? choice(items) : items.reduce(sequence);
  }

  private addPosition(symbol: string | undefined): Fragment {
    if (symbol === undefined || !(symbol === TEXT || (symbol >= 'A' && symbol < '['))) this.refuse(symbol);
    if (this.cursor > MOST_TOKENS) {
      throw new Refusal(
        'limit-exceeded',
        this.at,
        `this content model has over ${MOST_TOKENS} tokens; split it`,
      );
    }
    const position: ModelPosition = {
      symbol,
      id: this.cursor,
      follow: [],
      required: undefined,
      isLast: false,
    };
    const single = [position];
    this.positions.set(symbol, this.positions.get(symbol)?.concat(single) ?? single);
    return { first: single, last: single, isOptional: false, required: symbol };
  }

  private refuse(token: string | undefined): never {
    const fault = token === undefined ? 'ends too soon' : `cannot have "${token}" there`;
    throw new Refusal('dtd-syntax', this.at, `this content model ${fault}; use names, groups and , | ? * +`);
  }
}

function choice(items: readonly Fragment[]): Fragment {
  return {
    first: items.flatMap(({ first }) => first),
    last: items.flatMap(({ last }) => last),
    isOptional: items.some(({ isOptional }) => isOptional),
    required: undefined,
  };
}

function sequence(left: Fragment, right: Fragment): Fragment {
  for (const position of left.last) {
    position.follow.push(right.first);
    position.required ??= right.required;
  }
  return {
    first: left.isOptional ? left.first.concat(right.first) : left.first,
    last: right.isOptional ? left.last.concat(right.last) : right.last,
    isOptional: left.isOptional && right.isOptional,
    required: left.isOptional ? right.required : left.required,
  };
}
