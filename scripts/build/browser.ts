import { type BuildOptions, build } from 'esbuild';

const COMMON: BuildOptions = {
  outdir: 'dist/browser',
  bundle: true,
  minify: true,
  format: 'iife',
  target: 'es2022',
  logLevel: 'error',
};

await build({
  ...COMMON,
  entryPoints: { 'mldoc-search': 'src/browser/search.ts' },
  // Every site publishes a copy.
  banner: {
    js: '/*! ml-doc-tools, with MiniSearch (Copyright 2022 Luca Ongaro). Both under the MIT License. */',
  },
});
await build({ ...COMMON, entryPoints: ['src/browser/live-reload.ts'] });
