import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { copySync, outputFileSync, removeSync } from 'fs-extra/esm';
import { cleanBuild, MLDOC, medians, type Task } from './measure.ts';
import { milliseconds, printRatio, printRow } from './table.ts';

const FIXTURE = 'fixtures/asciidoc/src';
/** About as many pages as the SML/NJ Library has, though they are shorter. */
const LIBRARIES = 24;
/** That manual's files that are no pages. */
const SET_ASIDE = ['Templates', 'root.adoc'];

/** `original` is a folder of pages. Without it, the pages are renamed copies of the fixture's. */
export function againstAsciidoctor(scratch: string, original: string | undefined): void {
  const sources = join(scratch, 'src');
  copySync(original ?? FIXTURE, sources);
  if (!original) multiply(sources);
  for (const name of SET_ASIDE) removeSync(join(sources, name));
  const pages = readdirSync(sources, { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith('.adoc') && !path.startsWith('_'))
    .map((path) => join('src', path));
  const peer: Task = cleanBuild(scratch, ['asciidoctor', '-R', 'src', '-D', 'HTML', ...pages]);
  const times = medians({ peer, build: cleanBuild(scratch, [MLDOC, 'build', '--mldoc', 'src']) }, 7);
  printRow(`asciidoctor, ${pages.length} pages in one process`, milliseconds(times.peer));
  printRatio('  mldoc build, from clean', times.build, times.peer, 1.5);
}

function multiply(sources: string): void {
  const items: string[] = [];
  for (let number = 1; number <= LIBRARIES; number++) {
    const renamed = (text: string): string =>
      text.replace(/Count(?:er)?\b|COUNTER|BAG|ListBagFn|IntBag/g, `$&${number}`);
    for (const file of readdirSync(join(FIXTURE, 'Count'))) {
      const path = join('Count', file);
      outputFileSync(join(sources, renamed(path)), renamed(readFileSync(join(FIXTURE, path), 'utf8')));
    }
    items.push(`* xref:Count${number}/count-lib.adoc[]\n`);
  }
  removeSync(join(sources, 'Count'));
  outputFileSync(join(sources, 'index.adoc'), `= Libraries\n\n${items.join('')}`);
}
