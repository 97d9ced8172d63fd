import { posix } from 'node:path';
import type { Settings } from './settings.ts';

const FOLDER_NAMES = {
  'HTML-Gen': 'HTML',
  'LaTeX-Gen': 'Hardcopy',
  'Proof-LaTeX': 'Proof',
  'Markdown-Gen': 'Markdown',
  'Extract-Info': 'Info',
  'Extract-Sig': 'Sigs',
};

/** The config, with every output of a build under one folder. */
export function withOutputsIn(folder: string, config: Settings): Settings {
  let moved = config;
  for (const [tool, name] of Object.entries(FOLDER_NAMES))
    moved = moved.withText(tool, 'OutDir', posix.join(folder, name));
  for (const tool of ['HTML-Index', 'HTML-TOC']) {
    const file = config.block(tool).text('OutFile');
    if (file) moved = moved.withText(tool, 'OutFile', posix.basename(file));
  }
  return moved;
}
