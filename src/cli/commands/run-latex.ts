import type { Command } from 'commander';
import { runLatex } from '../../project/print/run-latex.ts';
import type { Session } from '../session.ts';

export function define(command: Command, session: Session): void {
  command
    .description('run pdflatex, makeindex and bibtex on a root file until its references settle')
    .argument('<name>', 'the root file, with or without .tex')
    .action((name: string) => {
      session.closing = [`Built ${runLatex(name, session.diagnostics, session.observer)}`];
    });
}
