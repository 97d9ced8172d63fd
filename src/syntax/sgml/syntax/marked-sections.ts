import type { Diagnostics } from '../../../base/diagnostics.ts';
import { checkNesting } from '../../../base/limits.ts';
import { matchAt } from '../../../base/patterns.ts';
import type { Location } from '../../../base/source-file.ts';
import { didYouMean } from '../../../base/suggest.ts';
import type { Entities } from '../entities.ts';
import { endOf } from './characters.ts';
import type { Input } from './input.ts';

/** The strongest first. */
const KEYWORDS = ['IGNORE', 'CDATA', 'RCDATA', 'INCLUDE', 'TEMP'] as const;
const START = /<!\[([^[\]<>]*)\[/y;
export const SECTION_END = ']]>';

type MarkedSection =
  /** Its content is read as usual, up to a `]]>` that the reader will come upon. */
  | { readonly status: 'INCLUDE'; readonly contentStart: number }
  | {
      readonly status: 'IGNORE' | 'CDATA' | 'RCDATA';
      readonly contentStart: number;
      readonly contentEnd: number;
    };

/** The marked sections of one input. */
export class MarkedSections {
  private readonly included: Location[] = [];
  /** One search for a balanced end has run to the end of the input, so others might each do so too. */
  private isUnbalanced = false;

  constructor(
    private readonly input: Input,
    private readonly entities: Entities,
    private readonly diagnostics: Diagnostics,
  ) {}

  get isOpen(): boolean {
    return this.included.length > 0;
  }

  /** Reads the start of a section, if one is at `start`. One that never ends is included, so nothing is hidden. */
  open(start: number): MarkedSection | undefined {
    const match = matchAt(START, this.input.text, start);
    if (!match) return undefined;
    const at = this.input.at(start);
    const contentStart = endOf(match);
    const status = this.status(match[1] ?? '', at);
    if (status !== 'INCLUDE') {
      const { text } = this.input;
      const contentEnd =
        status === 'IGNORE' && !this.isUnbalanced
          ? balancedEnd(text, contentStart)
          : text.indexOf(SECTION_END, contentStart);
      if (contentEnd >= 0) return { status, contentStart, contentEnd };
      this.isUnbalanced = true;
    }
    checkNesting(this.included.push(at), at, 'marked sections');
    return { status: 'INCLUDE', contentStart };
  }

  close(): void {
    this.included.pop();
  }

  finish(): void {
    for (const at of this.included) {
      this.diagnostics.warning(
        'markup-unterminated',
        at,
        'this marked section never ends; close it with "]]>"',
      );
    }
  }

  private status(keywords: string, at: Location): MarkedSection['status'] {
    const expanded = this.entities.expandParameters(keywords, at).replace(/--[\s\S]*?--/g, ' ');
    const words: string[] = expanded.toUpperCase().match(/\S+/g) ?? [];
    const unknown = words.find((word) => !KEYWORDS.some((keyword) => keyword === word));
    if (unknown) {
      const remedy = didYouMean(unknown, KEYWORDS, 'use IGNORE, INCLUDE, CDATA or RCDATA');
      this.diagnostics.warning(
        'markup-bad-marked-section',
        at,
        `"${unknown}" is not a status keyword${remedy}`,
      );
    }
    const status = KEYWORDS.find((keyword) => words.includes(keyword));
    return status === undefined || status === 'TEMP' ? 'INCLUDE' : status;
  }
}

function balancedEnd(text: string, start: number): number {
  const delimiter = /<!\[|\]\]>/g;
  let depth = 1;
  for (let match = matchAt(delimiter, text, start); match; match = delimiter.exec(text)) {
    depth += match[0] === SECTION_END ? -1 : 1;
    if (depth === 0) return match.index;
  }
  return -1;
}
