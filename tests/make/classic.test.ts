import { describe, expect, it } from 'vitest';
import { program } from '../support/requirements.ts';
import { BIN } from '../support/workspace.ts';
import { Project, SOURCES } from './support.ts';

// As ML-Doc 2 arranges things: one process for each file, no flags, and time stamps alone to go by.
const MAKEFILE = `MLDOC_BIN = /usr/local/bin
NAMES = index lib/stack
.PHONY: HTML Hardcopy Proof
.SECONDARY:
HTML: HTML/index-all.html HTML/toc.html $(NAMES:%=HTML/%.html)
Hardcopy: $(NAMES:%=Hardcopy/%.tex)
Proof: $(NAMES:%=Proof/%.tex)
Info/HTML.info Info/LaTeX.info: $(NAMES:%=Info/%.info)
\t$(MLDOC_BIN)/merge-info -o $@ $^
Info/%.info: ML-Doc/%.mldoc
\t$(MLDOC_BIN)/extract-info $<
HTML/index-all.html: Info/HTML.info
\t$(MLDOC_BIN)/html-index -all
HTML/toc.html: Info/HTML.info
\t$(MLDOC_BIN)/html-toc
HTML/%.html: ML-Doc/%.mldoc Info/HTML.info
\t$(MLDOC_BIN)/html-gen $<
Hardcopy/%.tex: ML-Doc/%.mldoc Info/LaTeX.info
\t$(MLDOC_BIN)/latex-gen $<
Proof/%.tex: ML-Doc/%.mldoc Info/LaTeX.info
\t$(MLDOC_BIN)/proof-latex $<
`;

describe.skipIf(!program('make'))('a Makefile in the style of ML-Doc 2', () => {
  it('writes under -j what ours writes, and is up to date after each run', () => {
    const targets = ['HTML', 'Hardcopy', 'Proof'];
    const args = [`MLDOC_BIN=${BIN}`, '-j8', ...targets];
    const classic = new Project({ ...SOURCES, Makefile: MAKEFILE });
    classic.make(...args);
    classic.edit('ML-Doc/index.mldoc', (text) => text);
    classic.make(...args);
    expect(classic.exec('make', ['-q', ...args]).status).toBe(0);

    const ours = Project.generated();
    ours.make(...args);
    for (const folder of targets) expect(ours.snapshot(folder)).toMatchObject(classic.snapshot(folder));
  });
});
