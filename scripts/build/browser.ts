import { build } from 'esbuild';

await build({
  entryPoints: { 'mldoc-search': 'src/browser/search.ts' },
  outdir: 'dist/browser',
  bundle: true,
  minify: true,
  format: 'iife',
  target: 'es2022',
  logLevel: 'error',
});
