import { program } from '../support/requirements.ts';

export const hasTex = ['pdflatex', 'makeindex', 'bibtex', 'pdftotext'].every(program);

/** A source with one section, whose first paragraph is `body`. */
export const source = (title, body = 'Text.', after = '') =>
  `<!DOCTYPE ML-DOC SYSTEM>\n<TITLE>${title}</TITLE>\n<SECTION><HEAD>${title}</HEAD>\n<PP>${body}\n${after}</SECTION>\n`;

/** The codes of a run's diagnostics. */
export const codes = ({ stderr }) => [...stderr.matchAll(/\[([a-z-]+)\]$/gm)].map(([, code]) => code);

/** With its lines run together. */
export const pdfText = (workspace, path) =>
  workspace.exec('pdftotext', ['-raw', path, '-']).stdout.replace(/\s+/g, ' ');

/** One pass of plain pdflatex, as a user without run-latex would make it. */
export function pdflatex(workspace, folder, name, env = {}) {
  return workspace.exec('pdflatex', ['-interaction=batchmode', '-halt-on-error', '-no-shell-escape', name], {
    cwd: workspace.path(folder),
    env,
  });
}

/** The lines of a log that a careful typesetter would not accept. */
export function blemishes(log) {
  return log
    .split('\n')
    .filter(
      (line) =>
        /undefined|multiply.defined|Missing character|pdfTeX warning|Font Warning|too large|You have requested|\.\d+pk/.test(
          line,
        ) || Number(/^Overfull \\[hv]box \(([\d.]+)pt/.exec(line)?.[1]) > 10,
    );
}
