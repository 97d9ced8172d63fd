import { posix } from 'node:path';
import { mapWithProgress } from '../../base/observer.ts';
import { htmlSettings } from '../../config/html-settings.ts';
import { markdownFolder } from '../../config/manual-settings.ts';
import { Address, pageUrl } from '../../write/html/urls.ts';
import { renderDocument, renderLlmsIndex } from '../../write/markdown/document.ts';
import { MarkdownPage } from '../../write/markdown/markdown-page.ts';
import type { BuildTarget } from '../build.ts';
import { readFigure, WEB_IMAGES } from '../figures.ts';

const LLMS_INDEX = 'llms.txt';

/** Markdown is read on a screen, so it has the sources that the site has. */
export const build: BuildTarget = (whole) => {
  const { manual } = whole;
  const edition = whole.edition('html');
  const { resolver } = edition;
  const output = manual.output(markdownFolder(manual.config), 'changed');
  mapWithProgress(manual.observer, 'Writing Markdown', edition.documents, (document) => {
    const address = new Address(pageUrl(document.name, '.md'), false);
    const page = new MarkdownPage(address, edition.link(document), (figure) => {
      const image = readFigure(manual, document, figure, WEB_IMAGES);
      if (image) output.write(image.path, image.bytes, { from: figure.file.at });
      return image?.path;
    });
    manual.diagnostics.attempt(() =>
      output.write(`${document.name}.md`, renderDocument(document, resolver, page)),
    );
  });
  const [home] = resolver.forest.roots;
  output.write(
    LLMS_INDEX,
    renderLlmsIndex(resolver, htmlSettings(manual.config).title ?? home?.title ?? 'Manual'),
  );
  whole.attachments?.writeTo(output);
  output.reconcile('markdown', whole.complete);
  return posix.join(output.path, home ? `${home.name}.md` : LLMS_INDEX);
};
