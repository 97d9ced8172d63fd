import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { type BuildOptions, build, type Plugin } from 'esbuild';

/** commander loads child_process, which takes milliseconds, for a feature that we do not use. */
const lazyChildProcess: Plugin = {
  name: 'lazy-child-process',
  setup(bundler) {
    bundler.onResolve({ filter: /child_process$/ }, ({ path, importer }) =>
      importer.includes('commander') ? { path, namespace: 'lazy' } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: 'lazy' }, () => ({
      contents: "exports.spawn = (...args) => require('node:child_process').spawn(...args);",
    }));
  },
};

const COMMON: BuildOptions = {
  outdir: 'dist/node',
  bundle: true,
  platform: 'node',
  target: 'node20',
  external: ['handlebars', 'chokidar', 'fs-extra', 'saxes', '@asciidoctor/core', 'temml', 'picomatch'],
  logLevel: 'warning',
};

rmSync('dist/node', { recursive: true, force: true });
await build({
  ...COMMON,
  entryPoints: ['src/cli/launch.ts'],
  outExtension: { '.js': '.cjs' },
  format: 'cjs',
});
await build({ ...COMMON, entryPoints: { api: 'src/api/index.ts' }, format: 'esm' });
await build({
  ...COMMON,
  entryPoints: { commands: 'src/cli/main.ts' },
  format: 'cjs',
  minify: true,
  supported: { 'dynamic-import': false },
  define: { 'import.meta.url': 'bundleUrl' },
  // The file is one function expression, which the launcher can compile with no copy made.
  banner: {
    js: "(function(module,require,__filename){'use strict';const bundleUrl=require('node:url').pathToFileURL(__filename).href;",
  },
  footer: { js: '})' },
  plugins: [lazyChildProcess],
});

// esbuild leaves other characters in regular expressions. Without them the launcher need not decode the file.
const bundle = 'dist/node/commands.js';
const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
writeFileSync(bundle, readFileSync(bundle, 'utf8').replace(/[\x80-\uffff]/g, escaped));
