import { Diagnostics } from '../../src/base/diagnostics.ts';
import { describeLocation, SourceFile } from '../../src/base/source-file.ts';
import { parseSml } from '../../src/syntax/sml/parse-file.ts';
import { parseType } from '../../src/syntax/sml/parse-type.ts';
import { linesToText, printDeclaration } from '../../src/syntax/sml/print.ts';

export function typeOf(text) {
  const source = new SourceFile('type', text);
  return parseType(text, (name, offset) => ({ text: name, at: source.at(offset) }), source.at(0));
}

/** `faults` read `line:column message`. */
export function parse(text, path = 'in.sml') {
  const diagnostics = new Diagnostics();
  const file = parseSml(new SourceFile(path, text), diagnostics);
  const faults = diagnostics.all.map(
    ({ at, message }) => `${describeLocation(at).slice(path.length + 1)} ${message}`,
  );
  return { ...file, faults };
}

export const oneLine = (declaration) =>
  linesToText(printDeclaration(declaration, Infinity)).replace(/\s+/g, ' ');

/** Each module of some sound SML, on one line. */
export function modulesIn(text, path) {
  const { declarations, faults } = parse(text, path);
  if (faults.length > 0) throw new Error(`${faults[0]} in\n${text}`);
  return declarations.map(oneLine);
}
