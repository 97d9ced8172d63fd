import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { type BuildOptions, build, type Plugin } from 'esbuild';
import { PER_SOURCE_COMMANDS } from '../../src/cli/per-source.ts';

/** Each of these modules takes a millisecond or more to load, and is wanted for one small thing. */
const STAND_INS: Record<string, string> = {
  'node:module': 'export const createRequire = () => launcherRequire;',
  'node:process': 'module.exports = process;',
  // Only commander gets this one.
  'node:child_process': "exports.spawn = (...args) => launcherRequire('node:child_process').spawn(...args);",
};

const standIns: Plugin = {
  name: 'stand-ins',
  setup(bundler) {
    bundler.onResolve({ filter: /^node:(module|process|child_process)$/ }, ({ path, importer }) =>
      path === 'node:module' || importer.includes('commander') ? { path, namespace: 'stand-in' } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: 'stand-in' }, ({ path }) => ({ contents: STAND_INS[path] }));
  },
};

function onlyCommand(name: string): Plugin {
  const contents = `import * as command from './commands/${name}.ts';
    export const COMMAND_NAMES = [];
    export const loadCommand = () => command;`;
  return {
    name: 'only-command',
    setup: (bundler) => bundler.onLoad({ filter: /src[\\/]cli[\\/]command\.ts$/ }, () => ({ contents })),
  };
}

const COMMON: BuildOptions = {
  outdir: 'dist/node',
  bundle: true,
  platform: 'node',
  target: 'node20',
  external: ['handlebars', 'fs-extra', 'saxes', '@asciidoctor/core', 'temml', 'picomatch'],
  logLevel: 'warning',
};

async function bundleCommands(name: string, plugins: Plugin[]): Promise<void> {
  await build({
    ...COMMON,
    entryPoints: { [name]: 'src/cli/main.ts' },
    format: 'cjs',
    minify: true,
    supported: { 'dynamic-import': false },
    define: { 'import.meta.url': 'bundleUrl' },
    // The file is one function expression, which the launcher can compile with no copy made.
    banner: {
      js: "(function(module,require,__filename){'use strict';const launcherRequire=require,bundleUrl=require('node:url').pathToFileURL(__filename).href;",
    },
    footer: { js: '})' },
    plugins: [standIns, ...plugins],
  });
  // esbuild leaves other characters in regular expressions. Without them the launcher need not decode the file.
  const bundle = `dist/node/${name}.js`;
  const escaped = (character: string): string =>
    `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  writeFileSync(bundle, readFileSync(bundle, 'utf8').replace(/[\x80-\uffff]/g, escaped));
}

rmSync('dist/node', { recursive: true, force: true });
await Promise.all([
  build({ ...COMMON, entryPoints: ['src/cli/launch.ts'], outExtension: { '.js': '.cjs' }, format: 'cjs' }),
  build({ ...COMMON, entryPoints: { api: 'src/api/index.ts' }, format: 'esm' }),
  bundleCommands('commands', []),
  ...PER_SOURCE_COMMANDS.map((name) => bundleCommands(name, [onlyCommand(name)])),
]);
