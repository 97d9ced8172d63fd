import { build } from 'esbuild';

await build({
  entryPoints: { launch: 'src/cli/launch.ts' },
  outdir: 'dist/node',
  outExtension: { '.js': '.cjs' },
  bundle: true,
  platform: 'node',
  target: 'node20',
  format: 'cjs',
  external: ['handlebars', 'chokidar', 'fs-extra', 'saxes'],
  supported: { 'dynamic-import': false },
  define: { 'import.meta.url': 'bundleUrl' },
  banner: { js: "'use strict';const bundleUrl = require('node:url').pathToFileURL(__filename).href;" },
  logLevel: 'error',
});
