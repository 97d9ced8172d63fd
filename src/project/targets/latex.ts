import type { BuildTarget } from '../build.ts';
import { buildLatex } from '../print/latex-files.ts';

export const build: BuildTarget = (whole) => buildLatex(whole, 'LaTeX-Gen');
