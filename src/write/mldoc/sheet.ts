import type { Document } from '../../document/document.ts';
import type { Module } from '../../document/modules.ts';
import type { EntityValue, Reference } from '../../document/text.ts';
import type { Links } from '../../modules/links.ts';
import type { Target } from '../../modules/targets.ts';
import type { Dtd } from '../../syntax/sgml/dtd/dtd.ts';
import type { Anchors } from './anchors.ts';
import type { Quotation } from './simplify.ts';
import type { Tag } from './tag.ts';

const ENTITY_NAME = /^[A-Za-z][\w.-]{0,100}$/;

/** One document as it is being written. It collects what cannot stand where it is met. */
export class Sheet {
  /** The text of each entity that the document must declare for itself. */
  readonly entities = new Map<string, string>();
  /** FLOATs that wait for the next place between paragraphs. */
  readonly floats: Tag[] = [];
  readonly quotations: Quotation[] = [];
  /** The one whose interface is being written. */
  module: Module | undefined;
  private labelCount = 0;

  constructor(
    readonly document: Document,
    private readonly links: Links,
    readonly anchors: Anchors,
    readonly dtd: Dtd,
  ) {}

  targetOf(reference: Reference): Target | undefined {
    return this.links.targets.get(reference);
  }

  /** The name of an entity that has this value. */
  entity({ entity, value }: EntityValue): string {
    if (value === undefined) return entity;
    const stem = ENTITY_NAME.test(entity) ? entity : `FILE-${entity.replace(/[^\w.]+/g, '-').slice(-60)}`;
    for (let count = 1; ; count++) {
      const name = count === 1 ? stem : `${stem}-${count}`;
      const declared = this.dtd.general.get(name);
      const known = this.entities.get(name) ?? (declared?.kind === 'file' ? declared.path : declared?.text);
      if (known === undefined) this.entities.set(name, value);
      if (known === undefined || known === value) return name;
    }
  }

  /** For a FLOAT, which must have one. */
  newLabel(): string {
    return `${this.document.name.replaceAll('/', '.')}.float-${++this.labelCount}`;
  }
}
