import fc from 'fast-check';

/** `text` with a few spans deleted, repeated or replaced by one of `fragments`. */
export function mutationsOf(text, fragments) {
  const edit = fc.tuple(fc.nat(), fc.nat(30), fc.option(fc.constantFrom('', ...fragments)));
  return fc.array(edit, { minLength: 1, maxLength: 5 }).map((edits) =>
    edits.reduce((current, [position, length, fragment]) => {
      const start = position % (current.length + 1);
      const span = current.slice(start, start + length);
      return current.slice(0, start) + (fragment ?? span + span) + current.slice(start + length);
    }, text),
  );
}
