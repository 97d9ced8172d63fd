import { Diagnostics } from '../../base/diagnostics.ts';
import { type Location, SourceFile } from '../../base/source-file.ts';
import type { Document } from '../../document/document.ts';
import { plainText } from '../../document/plain-text.ts';
import type { Block } from '../../document/text.ts';
import { divisionsOf, groupsWithin, modulesOf, signaturesOf, walkBlocks } from '../../document/walk.ts';
import { readInterfaces } from '../../read/code/interfaces.ts';
import type { CodeLibrary } from '../../read/code/library.ts';
import { identityOf } from '../../write/mldoc/update/documented.ts';
import { keyOfModule } from '../../write/mldoc/update/update.ts';
import type { Manual } from '../manual.ts';
import { moduleOf, pageOf } from './pages.ts';
import { Press } from './press.ts';
import { Shelf } from './shelf.ts';
import { stampOf } from './stamp.ts';

/** For `mldoc check`: an untouched page of mkdoc's should say what the comments of its code now say. */
export function reportStalePages(
  manual: Manual,
  documents: readonly Document[],
  files: CodeLibrary['files'],
): void {
  const paths = new Set(files.map(({ source }) => source.path));
  const pages = documents.flatMap((document) => {
    const stamp = stampOf(document.source);
    const isCovered =
      stamp?.isIntact && stamp.sources.length > 0 && stamp.sources.every((path) => paths.has(path));
    return isCovered ? [{ document, stamp }] : [];
  });
  const quiet = new Diagnostics();
  const shelf = new Shelf(manual.files, manual.sourceFolder);
  for (const side of new Set(pages.map(({ stamp }) => stamp.side))) {
    const interfaces = readInterfaces({ files, dependencies: new Set() }, { side, instances: 'all' }, quiet);
    const parts = new Map(
      interfaces.flatMap(({ content }) => {
        const module = moduleOf(content);
        return module ? [[keyOfModule(module), content]] : [];
      }),
    );
    const chosen = pages.filter(({ stamp }) => stamp.side === side);
    const pairs = chosen.map(({ document, stamp }) => {
      const own = modulesOf(document).flatMap((module) => parts.get(keyOfModule(module)) ?? []);
      const made = own.filter(({ at }) => stamp.sources.includes(at.source.path));
      return { old: document, fresh: pageOf(made, { name: document.name, copyrights: [], file: undefined }) };
    });
    const press = new Press(
      pairs.map(({ fresh }) => fresh),
      [],
      false,
      manual.files,
    );
    for (const { old, fresh } of pairs) {
      // Only as ML-Doc do the two have the same form.
      const written = quiet.attempt(() =>
        shelf.parse(old.name, new SourceFile('', press.text(fresh, quiet))),
      );
      if (written) compare(old, written.document, manual.diagnostics);
    }
  }
}

function compare(old: Document, fresh: Document, diagnostics: Diagnostics): void {
  const now = descriptionsOf(fresh);
  for (const [subject, { words, at }] of descriptionsOf(old)) {
    if ((now.get(subject)?.words ?? words) === words) continue;
    diagnostics.warning(
      'stale-page',
      at,
      `the code now describes ${subject} differently; run "mkdoc --update"`,
    );
  }
}

/** Of the signatures and the specs. What is said of a structure may come from a private one, and so from elsewhere. */
function descriptionsOf(document: Document): Map<string, { words: string; at: Location }> {
  const found = new Map<string, { words: string; at: Location }>();
  for (const item of divisionsOf(document.body)) {
    const module = moduleOf(item);
    if (item.kind !== 'interface' || !module) continue;
    const key = keyOfModule(module);
    if (module.kind === 'signature') found.set(key, { words: wordsOf(item.introduction), at: item.at });
    for (const { specs, comment, at } of signaturesOf(module).flatMap(groupsWithin)) {
      const subject = `${specs.map(identityOf).join(', ')} of ${key}`;
      if (!found.has(subject))
        found.set(subject, { words: wordsOf(comment.flatMap(({ body }) => body)), at });
    }
  }
  return found;
}

function wordsOf(blocks: readonly Block[]): string {
  let words = '';
  walkBlocks(blocks, {
    inline(inline) {
      if (!('content' in inline)) words += plainText([inline]);
    },
  });
  return words.replace(/\s+/g, '');
}
