import { readdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { build } from 'esbuild';
import Handlebars from 'handlebars';
import { COMPILE_OPTIONS } from '../../src/write/html/theme.ts';

// The default theme, ready to use: its templates precompiled into one file with Handlebars' runtime, and one stylesheet.

const entries = readdirSync('templates')
  .filter((file) => file.endsWith('.hbs'))
  .sort()
  .map((file) => {
    const compiled = Handlebars.precompile(readFileSync(`templates/${file}`, 'utf8'), COMPILE_OPTIONS);
    return `[${JSON.stringify(basename(file, '.hbs'))}, runtime.template(${compiled})]`;
  });

await build({
  stdin: {
    contents: `import runtime from 'handlebars/lib/handlebars.runtime.js'; export const templates = [${entries.join(',')}];`,
    resolveDir: '.',
  },
  outfile: 'dist/theme/templates.cjs',
  bundle: true,
  minify: true,
  platform: 'node',
  target: 'node20',
  logLevel: 'error',
});

await build({
  entryPoints: ['templates/mldoc.css'],
  outdir: 'dist/theme',
  bundle: true,
  minifyWhitespace: true,
  logLevel: 'error',
});
