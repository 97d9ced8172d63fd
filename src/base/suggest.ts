import { compareText } from './text.ts';

const LONGEST_NAME = 100;

/** The candidate that `name` is probably a slip for. */
export function nearest(name: string, candidates: Iterable<string>): string | undefined {
  if (name.length > LONGEST_NAME) return undefined;
  const lower = name.toLowerCase();
  let best: string | undefined;
  let bestDistance = name.length < 3 ? 0 : name.length < 6 ? 1 : 2;
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) > bestDistance) continue;
    const distance = editDistance(lower, candidate.toLowerCase());
    const winsTie = distance === bestDistance && (best === undefined || compareText(candidate, best) < 0);
    if (distance < bestDistance || winsTie) {
      best = candidate;
      bestDistance = distance;
    }
  }
  return best;
}

/** The end of a message: `; did you mean "x"?`, else `; ${otherwise}`, else nothing. */
export function didYouMean(name: string, candidates: Iterable<string>, otherwise?: string): string {
  const candidate = nearest(name, candidates);
  if (candidate !== undefined) return `; did you mean "${candidate}"?`;
  return otherwise ? `; ${otherwise}` : '';
}

/** Insertions, deletions, substitutions and swaps of neighbours. */
export function editDistance(a: string, b: string): number {
  let older: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, column) => column);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const substituted = (previous[j - 1] ?? 0) + (a[i - 1] === b[j - 1] ? 0 : 1);
      let cost = Math.min(substituted, (previous[j] ?? 0) + 1, (row[j - 1] ?? 0) + 1);
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) {
        cost = Math.min(cost, (older[j - 2] ?? 0) + 1);
      }
      row.push(cost);
    }
    older = previous;
    previous = row;
  }
  return previous[b.length] ?? 0;
}
