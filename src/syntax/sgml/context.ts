import type { Diagnostics } from '../../base/diagnostics.ts';
import type { AttributeReader } from './attributes.ts';
import type { TreeBuilder } from './build/tree-builder.ts';
import type { Dtd } from './dtd/dtd.ts';
import type { Entities } from './entities.ts';
import type { FirstDialect } from './first-dialect.ts';
import type { Trace } from './trace.ts';

/** What the readers of one document and of its entities share. */
export interface ParseContext {
  readonly dtd: Dtd;
  readonly entities: Entities;
  readonly attributes: AttributeReader;
  readonly builder: TreeBuilder;
  readonly firstDialect: FirstDialect;
  readonly diagnostics: Diagnostics;
  readonly trace: Trace | undefined;
}
