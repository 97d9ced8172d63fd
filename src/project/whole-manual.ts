import { remembered } from '../base/once.ts';
import type { Document } from '../document/document.ts';
import { extractInfo } from '../info/extract.ts';
import { mergeInfos } from '../info/merge.ts';
import type { Info } from '../info/model.ts';
import { Edition } from './edition.ts';
import { withSourceExtension } from './layout.ts';
import type { Manual } from './manual.ts';
import { type ListedSource, type Medium, parseSourceList } from './source-list.ts';
import { type Gathered, gatherDocuments } from './sources/gather.ts';

/** Every source of a manual, parsed once. */
export class WholeManual {
  readonly documents: readonly Document[];
  /** By source name. */
  readonly infos: ReadonlyMap<string, Info>;
  /** False if a source was refused, and so is missing here. */
  readonly complete: boolean;
  /** The code that pages were made from. */
  readonly library: Gathered['library'];
  readonly attachments: Gathered['attachments'];
  private readonly listed: readonly ListedSource[];
  private readonly editions = new Map<string, Edition>();

  static async load(manual: Manual): Promise<WholeManual> {
    return new WholeManual(manual, await gatherDocuments(manual));
  }

  constructor(
    readonly manual: Manual,
    { documents, complete, library, attachments }: Gathered,
  ) {
    this.documents = documents;
    this.complete = complete;
    this.library = library;
    this.attachments = attachments;
    this.reportCaseClashes();
    this.infos = new Map(this.documents.map((document) => [document.name, extractInfo(document)]));
    // The list of sources is often out of date, so only its `!html` and `!tex` marks are used.
    const list = manual.files.read('input', 'input');
    this.listed = list ? parseSourceList(list, manual.diagnostics) : [];
  }

  /** The sources that the list does not keep out of a medium; with no medium, all of them. */
  edition(medium?: Medium): Edition {
    const { manual } = this;
    const excluded = new Set(
      this.listed
        .filter(({ excludedFrom }) => medium !== undefined && excludedFrom.includes(medium))
        .map(({ path }) => withSourceExtension(manual.files.relative(path))),
    );
    const key = [...excluded].join('\n');
    return remembered(this.editions, key, () => {
      const documents = this.documents.filter(({ source }) => !excluded.has(source.path));
      const infos = documents.flatMap(({ name }) => this.infos.get(name) ?? []);
      return new Edition(manual, mergeInfos(infos, manual.diagnostics), documents);
    });
  }

  private reportCaseClashes(): void {
    const firsts = new Map<string, string>();
    for (const { name, source } of this.documents) {
      const first = firsts.get(name.toLowerCase());
      if (first === undefined) {
        firsts.set(name.toLowerCase(), name);
        continue;
      }
      const message = `this name differs from "${first}" only in case, so on macOS and Windows one page replaces the other; rename one`;
      this.manual.diagnostics.warning('name-clash', source.path, message);
    }
  }
}
