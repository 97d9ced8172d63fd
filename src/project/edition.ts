import { basisUrl, externalManual } from '../config/manual-settings.ts';
import type { Document } from '../document/document.ts';
import type { Info } from '../info/model.ts';
import { readInfo } from '../info/read.ts';
import { linkDocument } from '../modules/link-document.ts';
import type { Links } from '../modules/links.ts';
import type { Surroundings } from '../modules/manuals.ts';
import { Resolver } from '../modules/resolver.ts';
import type { Manual } from './manual.ts';

/**
 * Documents to render, and the index that they are resolved against. A build has every document of the index;
 * a classic command has those that it was given. Both hand an edition to the same functions.
 */
export class Edition {
  readonly resolver: Resolver;

  constructor(
    readonly manual: Manual,
    info: Info,
    readonly documents: readonly Document[],
  ) {
    this.resolver = new Resolver(info, surroundingsOf(manual));
  }

  /** For a classic command: the index in a merged `.info` file, and the sources at some paths. */
  static read(manual: Manual, infoFile: string, sourcePaths: readonly string[]): Edition {
    const info = readInfo(manual.files.require(infoFile, `run extract-info, then merge-info -o ${infoFile}`));
    const names = manual.namesOf(sourcePaths);
    return new Edition(manual, info, manual.readDocuments(names));
  }

  /** Reports what does not resolve. */
  link(document: Document): Links {
    return linkDocument(
      document,
      this.resolver,
      (name) => this.manual.hasSource(name),
      this.manual.diagnostics,
    );
  }
}

function surroundingsOf({ config, files, diagnostics }: Manual): Surroundings {
  return {
    basisUrl: basisUrl(config),
    manual(name) {
      const settings = externalManual(config, name);
      const info = (): Info | undefined => {
        const source = settings?.infoFile ? files.read(settings.infoFile, config.placeOf(name)) : undefined;
        return source && diagnostics.attempt(() => readInfo(source));
      };
      return settings && { ...settings, info };
    },
  };
}
