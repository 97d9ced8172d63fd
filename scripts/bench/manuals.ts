import { chmodSync, existsSync, mkdtempSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { copySync } from 'fs-extra/esm';
import { generateLongFile, generateManual } from './generate.ts';
import { BIN, cleanBuild, MLDOC, medians, peakMemory, run } from './measure.ts';
import { megabytes, milliseconds, printRatio, printRow } from './table.ts';

/** What a Makefile of ML-Doc 2 runs. `$0` is the folder of the commands. */
const ONE_PROCESS_EACH = `
  for source; do "$0/extract-info" "$source"; done
  "$0/merge-info" -o Info/HTML.info $(find Info -name '*.info')
  "$0/html-index" -all
  "$0/html-toc"
  for source; do "$0/html-gen" "$source"; done`;

function sourcesOf(folder: string): string[] {
  const paths = readdirSync(join(folder, 'ML-Doc'), { recursive: true, encoding: 'utf8' });
  return paths
    .filter((path) => path.endsWith('.mldoc'))
    .map((path) => `ML-Doc/${path}`)
    .sort();
}

/** A copy of the manual to time, or a generated one of Forlan's size. */
function prepareManual(scratch: string, original: string | undefined): string {
  const folder = join(scratch, 'manual');
  if (original) copySync(original, folder);
  else generateManual(folder, 1);
  for (const path of ['.', ...readdirSync(folder, { recursive: true, encoding: 'utf8' })])
    chmodSync(join(folder, path), 0o755);
  if (!existsSync(join(folder, 'Entities.sgml'))) writeFileSync(join(folder, 'Entities.sgml'), '');
  writeFileSync(
    join(folder, 'oracle.catalog'),
    `ENTITY %document-entities "Entities.sgml"\nCATALOG "${resolve('lib/catalog')}"\n`,
  );
  return folder;
}

export function againstBaselines(scratch: string, original: string | undefined): void {
  const folder = prepareManual(scratch, original);
  const sources = sourcesOf(folder);
  const bySize = sources.toSorted((a, b) => statSync(join(folder, a)).size - statSync(join(folder, b)).size);
  const typical = bySize[bySize.length >> 1] ?? '';
  writeFileSync(join(folder, 'sources'), sources.join('\n'));
  run({ folder, command: [join(BIN, 'mk-mldoc-makefile'), 'sources'] });

  const build = cleanBuild(folder, [MLDOC, 'build']);
  const times = medians(
    {
      onsgmls: {
        folder,
        command: [
          'sh',
          '-c',
          'for f; do onsgmls -oline -c oracle.catalog "$f" || exit; done',
          'sh',
          ...sources,
        ],
      },
      make: cleanBuild(folder, ['make', 'HTML']),
      oldMake: cleanBuild(folder, ['sh', '-ec', ONE_PROCESS_EACH, BIN, ...sources]),
      build,
      node: { folder, command: ['node', '-e', '0'] },
      extractInfo: { folder, command: [join(BIN, 'extract-info'), typical] },
      htmlGen: { folder, command: [join(BIN, 'html-gen'), typical] },
    },
    11,
  );
  printRow(`onsgmls parsing ${sources.length} files`, milliseconds(times.onsgmls));
  printRatio('  mldoc build, from clean', times.build, times.onsgmls, 0.8);
  printRatio('  make HTML, from clean', times.make, times.onsgmls);
  printRatio('  the commands of an old Makefile', times.oldMake, times.onsgmls);
  printRow('node -e 0', milliseconds(times.node));
  printRatio(`  extract-info ${typical}`, times.extractInfo, times.node, 1.5);
  printRatio(`  html-gen ${typical}`, times.htmlGen, times.node, 1.8);
  printRow('Peak memory of mldoc build', megabytes(peakMemory(build, scratch)));
}

export function growth(scratch: string): void {
  const cases = [
    ...[1, 10, 100].map((units) => ({
      name: `Generated, ${units} x Forlan's size`,
      size: units,
      generate: generateManual,
    })),
    ...[2000, 20000].map((specs) => ({
      name: `One file with ${specs} specs`,
      size: specs,
      generate: generateLongFile,
    })),
  ];
  printRow('mldoc build', 'sources', 'median', 'peak memory');
  for (const { name, size, generate } of cases) {
    const folder = mkdtempSync(join(scratch, 'generated-'));
    generate(folder, size);
    const bytes = sourcesOf(folder).reduce((sum, path) => sum + statSync(join(folder, path)).size, 0);
    const build = cleanBuild(folder, [MLDOC, 'build']);
    const time = medians({ build }, 3).build;
    printRow(
      name,
      `${(bytes / 1e6).toFixed(2)} MB`,
      milliseconds(time),
      megabytes(peakMemory(build, scratch)),
    );
  }
}
