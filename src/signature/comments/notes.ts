import { addTo } from '../../base/lists.ts';
import type { Name } from '../../syntax/sml/ast.ts';

/** A piece of the source's comments, still as text. */
export interface Note {
  readonly text: string;
  /** From a doc comment that is no list of entries, and so perhaps written in HTML. */
  readonly isDoc?: boolean;
  /** From an entry: the uses in brackets that the text goes on from. */
  readonly calls?: readonly string[];
  /** From a comment inside a record type: the field's label. */
  readonly field?: string;
  /** For a module: it belongs after the specs. */
  readonly discussion?: boolean;
}

/** What the comments say, by the `Name` of each `Subject`. */
export class Notes {
  private readonly byName = new Map<Name, Note[]>();

  add(name: Name, note: Note): void {
    addTo(this.byName, name, note);
  }

  of(name: Name): readonly Note[] {
    return this.byName.get(name) ?? [];
  }
}
