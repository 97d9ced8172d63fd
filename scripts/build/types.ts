import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';

// Declarations for the API's own files only. `npm run typecheck` is what checks them.
const FLAGS = ['--ignoreConfig', '--declaration', '--emitDeclarationOnly', '--noCheck', '--noResolve'];

rmSync('dist/types', { recursive: true, force: true });
execFileSync(
  process.execPath,
  [
    'node_modules/typescript/bin/tsc',
    ...FLAGS,
    '--outDir',
    'dist/types',
    'src/api/index.ts',
    'src/api/types.ts',
  ],
  { stdio: 'inherit' },
);
