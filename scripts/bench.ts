import { mkdtempSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { removeSync } from 'fs-extra/esm';
import { againstAsciidoctor } from './bench/asciidoc.ts';
import { againstTypeDoc, preview, wholeLibrary } from './bench/code.ts';
import { againstBaselines, growth } from './bench/manuals.ts';

// docs/performance.md explains the options.
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    only: { type: 'string' },
    asciidoc: { type: 'string' },
    library: { type: 'string' },
    from: { type: 'string', default: '.' },
  },
});
const corpus = process.env.MLDOC_CORPUS;
const manual = positionals[0] ?? (corpus && join(corpus, 'forlan/manual'));
const library = values.library && resolve(values.library);

const PARTS: Record<string, (scratch: string) => unknown> = {
  manual: (scratch) => againstBaselines(scratch, manual),
  typedoc: againstTypeDoc,
  asciidoc: (scratch) => againstAsciidoctor(scratch, values.asciidoc),
  serve: (scratch) => preview(scratch, library),
  library: (scratch) => library && wholeLibrary(scratch, library, values.from),
  growth,
};

console.log(
  `Node ${process.version}, ${cpus().length} x ${cpus()[0]?.model}; ${manual ?? 'a generated manual'}`,
);
for (const name of values.only?.split(',') ?? Object.keys(PARTS)) {
  const scratch = mkdtempSync(join(tmpdir(), 'mldoc-bench-'));
  try {
    const part = PARTS[name];
    if (!part) throw new Error(`there is no such part; use ${Object.keys(PARTS).join(', ')}`);
    console.log();
    await part(scratch);
  } catch (thrown) {
    console.error(`${name}: ${thrown instanceof Error ? thrown.message : thrown}`);
    process.exitCode = 1;
  } finally {
    removeSync(scratch);
  }
}
