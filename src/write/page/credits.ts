import { formatDate } from '../../document/dates.ts';
import type { Document } from '../../document/document.ts';

/** As plain text. */
export interface Credits {
  /** With its date; empty if the source gives neither. */
  readonly version: string;
  readonly authors: readonly string[];
  readonly copyrights: readonly string[];
}

export function creditsOf({ version = {}, authors, copyrights }: Document): Credits {
  return {
    version: [version.id && `Version ${version.id}`, formatDate(version)].filter(Boolean).join(', '),
    authors: authors.map(({ name }) => name),
    copyrights: copyrights.map(({ owner, year }) => ['Copyright ©', year, owner].filter(Boolean).join(' ')),
  };
}
