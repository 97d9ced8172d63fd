import { chmodSync, existsSync, mkdtempSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { copySync, removeSync } from 'fs-extra/esm';
import { generateLongFile, generateManual } from './bench/generate.ts';
import { medians, peakMemory, run, type Task } from './bench/measure.ts';

const BIN = resolve('bin');
const scratch = mkdtempSync(join(tmpdir(), 'mldoc-bench-'));

/** What a Makefile of ML-Doc 2 runs. `$0` is the folder of the commands. */
const ONE_PROCESS_EACH = `
  for source; do "$0/extract-info" "$source"; done
  "$0/merge-info" -o Info/HTML.info $(find Info -name '*.info')
  "$0/html-index" -all
  "$0/html-toc"
  for source; do "$0/html-gen" "$source"; done`;

function cleanBuild(folder: string, command: Task['command']): Task {
  const prepare = (): void => {
    for (const output of ['HTML', 'Info']) removeSync(join(folder, output));
  };
  return { folder, command, prepare };
}

function sourcesOf(folder: string): string[] {
  const paths = readdirSync(join(folder, 'ML-Doc'), { recursive: true, encoding: 'utf8' });
  return paths
    .filter((path) => path.endsWith('.mldoc'))
    .map((path) => `ML-Doc/${path}`)
    .sort();
}

function printRow(...cells: readonly string[]): void {
  console.log(cells.map((cell, index) => (index === 0 ? cell.padEnd(44) : cell.padStart(13))).join(''));
}

function milliseconds(time: number): string {
  return `${time.toFixed(0)} ms`;
}

/** A copy of the manual to time, or a generated one of Forlan's size. */
function prepareManual(original: string | undefined): string {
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

function againstBaselines(folder: string): void {
  const sources = sourcesOf(folder);
  const bySize = sources.toSorted((a, b) => statSync(join(folder, a)).size - statSync(join(folder, b)).size);
  const typical = bySize[bySize.length >> 1] ?? '';
  writeFileSync(join(folder, 'sources'), sources.join('\n'));
  run({ folder, command: [join(BIN, 'mk-mldoc-makefile'), 'sources'] });

  const build = cleanBuild(folder, [join(BIN, 'mldoc'), 'build']);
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
  const compare = (name: string, time: number, baseline: number, goal?: number): void =>
    printRow(name, milliseconds(time), `${(time / baseline).toFixed(2)} x`, goal ? `${goal} x` : '');
  printRow('', 'median', 'ratio', 'goal');
  printRow(`onsgmls parsing ${sources.length} files`, milliseconds(times.onsgmls));
  compare('  mldoc build, from clean', times.build, times.onsgmls, 1.5);
  compare('  make HTML, from clean', times.make, times.onsgmls, 4);
  compare('  the commands of an old Makefile', times.oldMake, times.onsgmls);
  printRow('node -e 0', milliseconds(times.node));
  compare(`  extract-info ${typical}`, times.extractInfo, times.node, 2.5);
  compare(`  html-gen ${typical}`, times.htmlGen, times.node, 2.5);
  printRow('Peak memory of mldoc build', `${peakMemory(build, scratch).toFixed(0)} MB`, '', '150 MB');
}

function growth(): void {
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
  printRow('\nmldoc build', 'sources', 'median', 'peak memory');
  for (const { name, size, generate } of cases) {
    const folder = mkdtempSync(join(scratch, 'generated-'));
    generate(folder, size);
    const bytes = sourcesOf(folder).reduce((sum, path) => sum + statSync(join(folder, path)).size, 0);
    const build = cleanBuild(folder, [join(BIN, 'mldoc'), 'build']);
    const time = medians({ build }, 3).build;
    printRow(
      name,
      `${(bytes / 1e6).toFixed(2)} MB`,
      milliseconds(time),
      `${peakMemory(build, scratch).toFixed(0)} MB`,
    );
  }
}

const corpus = process.env.MLDOC_CORPUS;
const manual = process.argv[2] ?? (corpus && join(corpus, 'forlan/manual'));
try {
  console.log(
    `Node ${process.version}, ${cpus().length} x ${cpus()[0]?.model}; ${manual ?? 'a generated manual'}\n`,
  );
  againstBaselines(prepareManual(manual));
  growth();
} catch (thrown) {
  console.error(
    `${thrown instanceof Error ? thrown.message : thrown}\nThe benchmark needs onsgmls and make on PATH.`,
  );
  process.exitCode = 1;
} finally {
  removeSync(scratch);
}
