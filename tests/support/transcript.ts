import { delimiter, join } from 'node:path';
import { BIN, PROJECT } from './workspace.ts';

const FENCE = /^(`{3,})(\S*) *(.*)\n([\s\S]*?)^\1$/gm;
const COMMAND = /^\$ (.*(?:\n> .*)*)/gm;
const ENVIRONMENT = {
  PATH: [BIN, join(PROJECT, 'tests/support/bin'), process.env.PATH].join(delimiter),
  FIXTURES: join(PROJECT, 'fixtures'),
  LC_ALL: 'C',
};

/** The parts of a transcript: each begins at a `## ` heading outside any fence. */
export function casesOf(text) {
  const masked = text.replace(FENCE, (fence) => ' '.repeat(fence.length));
  const starts = [0, ...Array.from(masked.matchAll(/^## /gm), ({ index }) => index)];
  return starts.map((start, index) => text.slice(start, starts[index + 1]));
}

/** Writes the files and runs the commands of some Markdown, and gives it back with what they really print. */
export function replay(text, workspace) {
  return text.replace(FENCE, (whole, ticks, language, path, content) => {
    if (path !== '') workspace.write(path, content);
    if (language !== 'console') return whole;
    const runs = Array.from(content.matchAll(COMMAND), ([line, command]) => {
      return `${line}\n${outputOf(command.replaceAll('\n> ', '\n'), workspace)}`;
    });
    return `${ticks}console\n${runs.join('')}${ticks}`;
  });
}

function outputOf(command, workspace) {
  const { stdout, status } = workspace.exec('sh', ['-c', `exec 2>&1\n${command}`], { env: ENVIRONMENT });
  const output = stdout.replaceAll(workspace.root, '$PWD').replace(/[^\n]$/, '$&\n');
  // A line of output must not be taken for a command, or for the rest of one.
  return output.replace(/^[$>] /gm, '\\$&') + (status === 0 ? '' : `[${status}]\n`);
}
