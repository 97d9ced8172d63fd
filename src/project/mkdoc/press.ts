import { Diagnostics } from '../../base/diagnostics.ts';
import type { Document } from '../../document/document.ts';
import type { Files } from '../../host/disk/files.ts';
import { extractInfo } from '../../info/extract.ts';
import { mergeInfos } from '../../info/merge.ts';
import { linkDocument } from '../../modules/link-document.ts';
import { Resolver } from '../../modules/resolver.ts';
import { emptyCatalog, loadDtd } from '../../syntax/sgml/index.ts';
import { MldocWriter } from '../../write/mldoc/document.ts';
import type { Sheet } from '../../write/mldoc/sheet.ts';
import type { Quotation } from '../../write/mldoc/simplify.ts';

/** Links are only looked for, never followed. */
const NO_URLS = { basisUrl: 'basis/', manual: () => undefined };

/** Turns pages that were read from code into text, with links to each other, to the Basis and to `neighbours`. */
export class Press {
  private readonly resolver: Resolver;
  private readonly writer: MldocWriter;

  /** Only when `isWhole` can a name that leads nowhere be called a fault. */
  constructor(
    documents: readonly Document[],
    neighbours: readonly Document[],
    private readonly isWhole: boolean,
    files: Files,
  ) {
    const quiet = new Diagnostics();
    this.resolver = new Resolver(mergeInfos([...documents, ...neighbours].map(extractInfo), quiet), NO_URLS);
    const options = { catalog: emptyCatalog(), readLibrary: files.read, read: files.readConfined };
    this.writer = new MldocWriter(
      documents,
      loadDtd(files.requirePackaged('lib/ml-doc.dtd'), options, quiet),
    );
  }

  text(document: Document, diagnostics: Diagnostics): string {
    const { text, quotations } = this.writer.write(document, this.link(document, diagnostics));
    reportQuotations(quotations, diagnostics);
    return text;
  }

  sheet(document: Document): Sheet {
    return this.writer.sheet(document, this.link(document, new Diagnostics()));
  }

  private link(document: Document, diagnostics: Diagnostics): ReturnType<typeof linkDocument> {
    return linkDocument(document, this.resolver, () => true, this.isWhole ? diagnostics : new Diagnostics());
  }
}

/** Once for each form and outcome, since a signature may end in a hundred `where type`s. */
function reportQuotations(quotations: readonly Quotation[], diagnostics: Diagnostics): void {
  const messages = new Set<string>();
  for (const { form, replaced, at } of quotations) {
    const outcome = replaced
      ? 'the document has an equivalent, and quotes this'
      : 'the document only quotes it';
    const message = `ML-Doc has no markup for ${form}; ${outcome}`;
    if (form !== undefined && !messages.has(message)) diagnostics.warning('inexpressible-form', at, message);
    messages.add(message);
  }
}
