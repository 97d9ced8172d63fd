import type { Location, SourceFile } from '../base/source-file.ts';
import type { Module } from './modules.ts';
import type { Block, Inline, PageReference } from './text.ts';

/** One source, and so one page. */
export interface Document {
  /** The path under the source folder, with `/` and no extension: `Util/atom`. */
  readonly name: string;
  readonly source: SourceFile;
  /** What it was read from. The modules of `code` point into their SML files, which may be several. */
  readonly syntax: 'mldoc' | 'code' | 'markdown' | 'asciidoc';
  readonly title: Title;
  readonly authors: readonly Author[];
  readonly version?: Version;
  readonly copyrights: readonly Copyright[];
  readonly body: readonly Content[];
}

/** Text without markup, for places that can show none. */
export interface Title {
  readonly text: string;
  /** As ML-Doc 2 writes it in `.info` files, where entities make that differ. */
  readonly spelling?: string;
}

export interface PartialDate {
  readonly year?: number;
  readonly month?: number;
  readonly day?: number;
}

export interface Author extends PartialDate {
  readonly name: string;
  readonly email?: string;
}

export interface Version extends PartialDate {
  readonly id?: string;
}

export interface Copyright {
  readonly owner: string;
  readonly year?: number;
}

export type Content = Block | Section | Interface | Inclusion;

interface Headed {
  readonly heading: readonly Inline[];
  readonly title: Title;
  readonly label?: string;
  /** Counts the file's sections and interfaces from 0. */
  readonly ordinal: number;
  readonly at: Location;
}

export interface Section extends Headed {
  readonly kind: 'section';
  readonly numbered: boolean;
  readonly inContents: boolean;
  readonly content: readonly Content[];
}

export interface Interface extends Headed {
  readonly kind: 'interface';
  readonly seeAlso: readonly Inline[];
  readonly introduction: readonly Block[];
  /** One, in valid markup. */
  readonly modules: readonly Module[];
  /** A subheading here begins a part of its own. */
  readonly discussion: readonly Block[];
  /** Links in text that our layout replaces, such as the spec over a description. They are checked, and not shown. */
  readonly replacedLinks?: readonly PageReference[];
}

export interface Inclusion {
  readonly kind: 'inclusion';
  /** The name of the included document. */
  readonly file: string;
  /** Inferred from a link that the page shows, so it is not listed again, and is no fault if it cannot be placed. */
  readonly implied?: boolean;
  /** No author chose the order, so the modules of neighbouring inclusions are listed alphabetically. */
  readonly alphabetical?: boolean;
  readonly at: Location;
}
