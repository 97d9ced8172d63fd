import { build } from 'esbuild';

await build({
  entryPoints: { 'mldoc-search': 'src/browser/search.ts', 'live-reload': 'src/browser/live-reload.ts' },
  outdir: 'dist/browser',
  bundle: true,
  minify: true,
  format: 'iife',
  target: 'es2022',
  logLevel: 'error',
});
