import { posix } from 'node:path';
import { mapWithProgress } from '../../base/observer.ts';
import { htmlSettings } from '../../config/html-settings.ts';
import { markdownFolder } from '../../config/manual-settings.ts';
import type { Figure, Image } from '../../document/text.ts';
import { MARKDOWN_MARK } from '../../host/disk/ownership.ts';
import { renderDocument, renderLlmsIndex } from '../../write/markdown/document.ts';
import { MarkdownPage } from '../../write/markdown/markdown-page.ts';
import { Address, pageUrl } from '../../write/page/urls.ts';
import type { BuildTarget } from '../build.ts';
import { readFigure, WEB_IMAGES } from '../figures.ts';
import { isShort, withLastGoodPages } from '../site/last-good.ts';

const LLMS_INDEX = 'llms.txt';

/** Markdown is read on a screen, so it has the sources that the site has. */
export const build: BuildTarget = (whole) => {
  const { manual } = whole;
  const output = manual.output(markdownFolder(manual.config), 'changed');
  const read = whole.edition('html');
  const edition = isShort(whole) ? withLastGoodPages(read, output, '.md') : read;
  const { resolver } = edition;
  const { title, sourceLinks, sourceUrl } = htmlSettings(manual.config);
  mapWithProgress(manual.observer, 'Writing Markdown', edition.documents, (document) => {
    const address = new Address(pageUrl(document.name, '.md'), false);
    const placeImage = (figure: Figure | Image): string | undefined => {
      const image = readFigure(manual, document, figure, WEB_IMAGES);
      if (image) output.write(image.path, image.bytes, { from: figure.file.at });
      return image?.path;
    };
    const hostedAt = document.syntax === 'code' && sourceLinks ? sourceUrl : undefined;
    const page = new MarkdownPage(address, edition.link(document), placeImage, hostedAt);
    manual.diagnostics.attempt(() =>
      output.write(`${document.name}.md`, `${renderDocument(document, resolver, page)}\n${MARKDOWN_MARK}\n`),
    );
  });
  const [home] = resolver.forest.roots;
  output.write(LLMS_INDEX, renderLlmsIndex(resolver, title ?? home?.title ?? 'Manual'));
  whole.attachments?.writeTo(output);
  output.reconcile('markdown', whole.complete);
  return posix.join(output.path, home ? `${home.name}.md` : LLMS_INDEX);
};
