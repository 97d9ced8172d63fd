/** Worked out, or parsed, when it is asked for. */
export type Lazy<T> = () => T;

/** Works out a value the first time that it is asked for. */
export function once<T>(make: () => T): Lazy<T> {
  let made: { value: T } | undefined;
  return () => {
    made ??= { value: make() };
    return made.value;
  };
}

/** Works out a value the first time that it is asked for an object, and keeps it while that object lives. */
export function oncePer<Key extends object, T>(make: (key: Key) => T): (key: Key) => T {
  const made = new WeakMap<Key, T>();
  return (key) => {
    if (!made.has(key)) made.set(key, make(key));
    return made.get(key) as T;
  };
}
