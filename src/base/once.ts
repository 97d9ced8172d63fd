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
  return (key) => remembered(made, key, make);
}

/** What a `Map` or `WeakMap` holds for a key. The first time, that is worked out and put there, even if undefined. */
export function remembered<Key, T>(
  table: Pick<Map<Key, T>, 'get' | 'has'> & { set(key: Key, value: T): unknown },
  key: Key,
  make: (key: Key) => T,
): T {
  const known = table.get(key);
  if (known !== undefined || table.has(key)) return known as T;
  const made = make(key);
  table.set(key, made);
  return made;
}
