import type { Command } from 'commander';
import { generateLatex, type PrintFlags, type PrintTool } from '../project/print/latex-files.ts';
import { addManualFlags, type ManualFlags, openManual } from './options.ts';
import type { Session } from './session.ts';

/** The flags and the action that latex-gen and proof share. `folder` is the default for `-dir`. */
export function definePrintCommand(
  command: Command,
  session: Session,
  tool: PrintTool,
  folder: string,
): void {
  command
    .argument('[sources...]', 'ML-Doc/x.mldoc or ML-Doc/x')
    .option('--dir <dir>', `the output folder (default: ${folder})`)
    .option('--info <file>', 'the merged index (default: Info/LaTeX.info)')
    .option('--doc', 'make each file a document that compiles alone')
    .option('--index', 'give such a document indexes');
  addManualFlags(command).action((sources: string[], flags: ManualFlags & PrintFlags) => {
    generateLatex(openManual(session, flags, { tool }), tool, sources, flags);
  });
}
