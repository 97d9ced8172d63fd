import MarkdownIt from 'markdown-it';
import { expect, test } from 'vitest';
import { linkFaults } from '../html/support.ts';
import { fixture, Workspace } from '../support/workspace.ts';

const markdown = new MarkdownIt({ html: true });

test.each(['every-element', 'asciidoc'])('every link, anchor and image of %s works in Markdown', (name) => {
  const workspace = Workspace.copyOf(fixture(name));
  expect(workspace.mldoc('build', '--to', 'markdown').status).toBe(0);
  const pages = workspace.list('Markdown').filter((path) => /\.(md|txt)$/.test(path));
  expect(pages).toContain('llms.txt');
  for (const path of pages) {
    const html = markdown.render(workspace.read(`Markdown/${path}`)).replace(/\.md(?=["#])/g, '.md.html');
    workspace.write(`Markdown/${path}.html`, html);
  }
  expect(linkFaults(workspace, 'Markdown')).toEqual([]);
});
