/** How a run tells its user what it is doing. Faults go to `Diagnostics` instead. */
export interface Observer {
  /** Called for each file of a long step. */
  progress(step: string, done: number, total: number): void;
  /** A line that the user should see. */
  note(text: string): void;
  /** A line for `-debug`. */
  trace(text: string): void;
}

export const SILENT: Observer = { progress() {}, note() {}, trace() {} };

/** `items.map(action)`, showing progress. */
export function mapWithProgress<T, R>(
  observer: Observer,
  step: string,
  items: readonly T[],
  action: (item: T) => R,
): R[] {
  return items.map((item, index) => {
    const result = action(item);
    observer.progress(step, index + 1, items.length);
    return result;
  });
}
