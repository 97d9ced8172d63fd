import { asciiJson } from '../../search/data-script.ts';

const BATCH = 500;

/** A list that is kept as the bytes of its JSON, which take a fraction of the memory that its items would. */
export class JsonList<Item> {
  private length = 0;
  private batch: Item[] = [];
  private readonly chunks: Buffer[] = [];

  /** Gives the item's position. */
  add(item: Item): number {
    if (this.batch.push(item) === BATCH) this.flush();
    return this.length++;
  }

  /** What stands between the list's brackets. */
  bytes(): readonly Buffer[] {
    if (this.batch.length > 0) this.flush();
    return this.chunks;
  }

  private flush(): void {
    const separator = this.chunks.length > 0 ? ',' : '';
    this.chunks.push(Buffer.from(separator + asciiJson(this.batch).slice(1, -1), 'latin1'));
    this.batch = [];
  }
}
