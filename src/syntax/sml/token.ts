import type { Name } from './ast.ts';

/** A piece of printed or highlighted SML. */
export interface Token {
  readonly kind:
    | 'keyword'
    | 'punctuation'
    | 'type-variable'
    | 'label'
    | 'binder'
    | 'reference'
    | 'string'
    | 'number'
    | 'comment'
    | 'space'
    | 'text';
  readonly text: string;
  /** For a binder or a reference, the very object that the syntax tree holds. */
  readonly name?: Name;
}

/** Indentation is a leading `space` token. A blank line has no tokens. */
export type Line = readonly Token[];

export function lineWidth(line: Line): number {
  return line.reduce((width, { text }) => width + text.length, 0);
}
