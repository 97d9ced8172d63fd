import type { Location } from '../base/source-file.ts';
import type { Inline } from './text.ts';

export type MathNode =
  /** A run of letters, a number, or any other sign. White space is gone. */
  | { readonly kind: 'identifier' | 'number' | 'operator'; readonly text: string; readonly at: Location }
  /** MTEXT, or an ARG. Spaces at its ends are kept. */
  | { readonly kind: 'text'; readonly content: readonly Inline[] }
  | { readonly kind: 'group'; readonly content: readonly MathNode[] }
  | {
      readonly kind: 'scripts';
      /** Absent when nothing precedes the script. */
      readonly base?: MathNode;
      readonly sub?: readonly MathNode[];
      readonly sup?: readonly MathNode[];
    }
  /** Shown after what precedes it, as `(mod n)`. */
  | { readonly kind: 'modulus'; readonly content: readonly MathNode[] }
  | {
      readonly kind: 'fraction';
      readonly numerator: readonly MathNode[];
      readonly denominator: readonly MathNode[];
    }
  | { readonly kind: 'fenced'; readonly fence: Fence; readonly content: readonly MathNode[] }
  | {
      readonly kind: 'big-operator';
      readonly operator: BigOperator;
      readonly lower: readonly MathNode[];
      readonly upper: readonly MathNode[];
      readonly operand: readonly MathNode[];
    };

export type Fence = 'norm' | 'floor' | 'ceiling' | 'set';
export type BigOperator = 'sum' | 'product' | 'union' | 'intersection';

export interface Production {
  readonly left: readonly GrammarItem[];
  readonly alternatives: readonly (readonly GrammarItem[])[];
}

export type GrammarItem =
  | GrammarSymbol
  /** `[a-z_]`; a member with a `to` is a range. */
  | {
      readonly kind: 'character-set';
      readonly members: readonly { from: GrammarSymbol; to?: GrammarSymbol }[];
    }
  | {
      readonly kind: 'group';
      readonly repeat?: '?' | '*' | '+';
      readonly items: readonly GrammarItem[];
      readonly separator: readonly GrammarItem[];
    }
  | { readonly kind: 'choice'; readonly options: readonly GrammarItem[] };

export interface GrammarSymbol {
  readonly kind: 'nonterminal' | 'terminal' | 'keyword' | 'literal';
  readonly text: string;
  readonly subscript?: string;
  readonly indexed: boolean;
  readonly at: Location;
}
