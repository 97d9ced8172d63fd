import { describe, expect, test } from 'vitest';
import { MldocWriter } from '../../src/write/mldoc/document.ts';
import { loadFolder } from '../support/manual.ts';
import { corpus, program, REAL_MANUALS } from '../support/requirements.ts';
import { fixture, PROJECT, Workspace } from '../support/workspace.ts';

const MANUALS = [
  ...['example', 'every-element'].map((name) => [name, fixture(name)]),
  ...REAL_MANUALS.map((name) => [name, corpus(name, 'manual')]),
];

function rewritten(folder) {
  const workspace = Workspace.copyOf(folder);
  const { whole, documents, links } = loadFolder(workspace.root);
  const writer = new MldocWriter(documents, whole.manual.dtd);
  for (const document of documents)
    workspace.write(document.source.path, writer.write(document, links.get(document.name)).text);
  return { workspace, paths: documents.map(({ source }) => source.path) };
}

function outputsOf(workspace) {
  expect(workspace.mldoc('build', '--theme', 'default', '--to', 'html,latex,sigs').status).toBe(0);
  return ['HTML', 'Hardcopy', 'Sigs'].map((folder) => workspace.snapshot(folder));
}

describe.each(MANUALS)('%s, read and written again', (_, folder) => {
  test.skipIf(!folder)('gives the same pages, book and signatures', () => {
    expect(outputsOf(rewritten(folder).workspace)).toEqual(outputsOf(Workspace.copyOf(folder)));
  });

  test.skipIf(!folder || !program('onsgmls'))('is valid for onsgmls', () => {
    const { workspace, paths } = rewritten(folder);
    workspace.write('OURS', `ENTITY %document-entities "Entities.sgml"\nCATALOG "${PROJECT}/lib/catalog"\n`);
    expect(paths.map((path) => workspace.exec('onsgmls', ['-s', '-c', 'OURS', path]).stderr).join('')).toBe(
      '',
    );
  });
});
