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
