// Takes each signature of a folder of SML through mkdoc, onsgmls and extract-sig, and counts what comes back.
// Usage: npx tsx scripts/round-trip.ts FOLDER
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { SML_FILE } from '../src/base/code-files.ts';
import { Diagnostics } from '../src/base/diagnostics.ts';
import { SILENT } from '../src/base/observer.ts';
import { SourceFile } from '../src/base/source-file.ts';
import { Files } from '../src/host/disk/files.ts';
import { mkdoc } from '../src/project/mkdoc/mkdoc.ts';
import { Shelf } from '../src/project/mkdoc/shelf.ts';
import { parseSml } from '../src/syntax/sml/parse-file.ts';
import { linesToText, printDeclaration } from '../src/syntax/sml/print.ts';
import { extractSignatures } from '../src/write/sig/extract.ts';

const [folder] = process.argv.slice(2);
if (folder === undefined) throw new Error('Name a folder of SML.');
const files = new Files(folder, SILENT);
const scratch = mkdtempSync(join(tmpdir(), 'mldoc-round-trip-'));
const shelf = new Shelf(new Files(scratch, SILENT), '.');
writeFileSync(join(scratch, 'none'), '');
writeFileSync(
  join(scratch, 'catalog'),
  `ENTITY %document-entities "none"\nCATALOG "${resolve('lib/catalog')}"\n`,
);

/** By name, each on one line. */
function signaturesIn(source: SourceFile): Map<string, string> {
  const signatures = parseSml(source, new Diagnostics()).declarations.filter(
    ({ kind }) => kind === 'signature',
  );
  return new Map(
    signatures.map((each) => [
      each.name.text,
      linesToText(printDeclaration(each, Infinity)).replace(/\s+/g, ' '),
    ]),
  );
}

function outcomeOf(source: SourceFile, signatures: ReadonlyMap<string, string>): string {
  const diagnostics = new Diagnostics();
  const text = diagnostics.attempt(() =>
    mkdoc({ input: source, instances: [], force: false }, diagnostics, SILENT),
  );
  if (text === undefined) return 'refused';
  const { status, error } = spawnSync('onsgmls', ['-s', '-c', 'catalog'], { input: text, cwd: scratch });
  if (error) throw error;
  if (status !== 0) return 'invalid';
  const { document } = shelf.parse('page', new SourceFile('page.mldoc', text));
  const extracted = extractSignatures(document, false).map((file) => file.text);
  const back = signaturesIn(new SourceFile('back.sml', extracted.join('\n')));
  if ([...signatures].every(([name, line]) => back.get(name) === line)) return 'the same';
  const warnings = diagnostics.all.filter(({ code }) => code === 'inexpressible-form');
  if (warnings.length === 0) return 'different, with no warning';
  return warnings.some(({ message }) => message.includes('only quotes')) ? 'partly quoted' : 'equivalent';
}

const outcomes = new Map<string, string[]>();
for (const path of files.list('.', (name) => SML_FILE.test(name))) {
  const source = files.require(path, 'correct the path');
  const signatures = signaturesIn(source);
  if (signatures.size === 0) continue;
  const outcome = outcomeOf(source, signatures);
  outcomes.set(outcome, [...(outcomes.get(outcome) ?? []), path]);
}
rmSync(scratch, { recursive: true });
for (const [outcome, paths] of outcomes)
  console.log(`${paths.length} ${outcome}${outcome === 'the same' ? '' : `:\n  ${paths.join('\n  ')}`}`);
