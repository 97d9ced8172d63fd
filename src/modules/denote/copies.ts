/** Leads from a node that was derived back to the one that was parsed, which has the span and the comments. */
export class Copies {
  private readonly originals = new WeakMap<object, object>();

  /** Gives `copy` back. */
  of<T extends object>(original: object, copy: T): T {
    this.originals.set(copy, this.originalOf(original));
    return copy;
  }

  originalOf(node: object): object {
    return this.originals.get(node) ?? node;
  }
}
