/** Adds an item to the list that a map holds for a key, starting that list if need be. */
export function addTo<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

type Run<Item> = [Item, ...Item[]];

/** Each item joins the run before it, if it `belongs` with the first of that run. */
export function runsOf<Item>(
  items: readonly Item[],
  belongs: (first: Item, item: Item) => boolean,
): Run<Item>[] {
  const runs: Run<Item>[] = [];
  for (const item of items) {
    const run = runs.at(-1);
    if (run && belongs(run[0], item)) run.push(item);
    else runs.push([item]);
  }
  return runs;
}

/** What precedes the first heading, and then each heading with what follows it. */
export function splitAt<Item, Head extends Item>(
  all: readonly Item[],
  isHeading: (item: Item) => item is Head,
): { heading?: Head; items: Exclude<Item, Head>[] }[] {
  const stretches: ReturnType<typeof splitAt<Item, Head>> = [{ items: [] }];
  for (const item of all) {
    if (isHeading(item)) stretches.push({ heading: item, items: [] });
    else stretches.at(-1)?.items.push(item as Exclude<Item, Head>);
  }
  return stretches;
}
