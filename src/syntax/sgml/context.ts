import type { Diagnostics } from '../../base/diagnostics.ts';
import type { AttributeReader } from './attributes.ts';
import type { TreeBuilder } from './build/tree-builder.ts';
import type { Dtd } from './dtd/dtd.ts';
import type { Entities } from './entities.ts';
import type { Trace } from './trace.ts';

/** What the readers of one document and of its entities share. */
export interface Context {
  readonly dtd: Dtd;
  readonly entities: Entities;
  readonly attributes: AttributeReader;
  readonly builder: TreeBuilder;
  readonly diagnostics: Diagnostics;
  readonly trace: Trace | undefined;
}
