import type { Command } from 'commander';
import { withSlashes } from '../../base/paths.ts';
import { initManual } from '../../project/init.ts';
import type { Session } from '../session.ts';

export function define(command: Command, session: Session): void {
  command
    .description('start a manual, overwriting nothing')
    .argument('[dir]', "the manual's root", '.')
    .action((root: string) => {
      session.root = root;
      const created = initManual(root);
      const where = root === '.' ? '' : ` ${shellWord(withSlashes(root))}`;
      session.closing = [
        ...(created.length > 0
          ? created.map((path) => `Created ${path}`)
          : ['There is a manual here already, so nothing was changed.']),
        '',
        'Next:',
        `  mldoc serve${where}   to see it in a browser as you edit`,
        `  mldoc build${where}   to write the site to HTML/`,
        `  mldoc check${where}   to find mistakes`,
      ];
    });
}

/** So that the advice can be pasted. */
function shellWord(path: string): string {
  const word = path.startsWith('-') ? `./${path}` : path;
  return /^[\p{L}\d_./-]+$/u.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
