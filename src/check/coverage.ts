import type { Diagnostics, Place } from '../base/diagnostics.ts';
import { plural } from '../base/text.ts';
import type { Comment, Module, Spec } from '../document/modules.ts';
import { isPlaceholder } from '../document/placeholder.ts';
import { plainText } from '../document/plain-text.ts';
import type { Block } from '../document/text.ts';
import { bodiesOf, groupsWithin } from '../document/walk.ts';

export interface DescribedShare {
  readonly described: number;
  readonly specs: number;
  /** Rounded down to a tenth, so that 100 means all. With no specs it is 100. */
  readonly percent: number;
}

export interface ModuleCoverage extends DescribedShare {
  readonly kind: Module['kind'];
  readonly name: string;
}

export interface Coverage extends DescribedShare {
  /** Those that write out a spec, in the order of their files' names. */
  readonly modules: readonly ModuleCoverage[];
}

export function measureCoverage(modules: readonly Module[]): Coverage {
  const measured = modules.map(measureModule).filter(({ specs }) => specs > 0);
  const sum = (key: 'described' | 'specs'): number => measured.reduce((total, each) => total + each[key], 0);
  return { ...share(sum('described'), sum('specs')), modules: measured };
}

export function checkCoverage(coverage: Coverage, least: number, at: Place, diagnostics: Diagnostics): void {
  const { described, specs, percent } = coverage;
  if (described * 100 >= least * specs) return;
  const lacking = Math.ceil((least * specs) / 100) - described;
  const message = `${percent}% of the specs are described, and ${least}% must be; describe ${plural(lacking, 'more spec')}`;
  diagnostics.error('low-coverage', at, message);
}

function measureModule(module: Module): ModuleCoverage {
  const verdicts = bodiesOf(module)
    .flatMap(groupsWithin)
    .flatMap(({ specs, comment }) => {
      const shared = describes(comment);
      return specs.filter(needsDescription).map((spec) => shared || describesItself(spec));
    });
  return {
    kind: module.kind,
    name: module.name.text,
    ...share(verdicts.filter(Boolean).length, verdicts.length),
  };
}

function share(described: number, specs: number): DescribedShare {
  return { described, specs, percent: specs === 0 ? 100 : Math.floor((described * 1000) / specs) / 10 };
}

/** A written-out substructure counts by its members. */
function needsDescription(spec: Spec): boolean {
  if (spec.kind === 'structure') return spec.signature.kind === 'named';
  return spec.kind !== 'include' && spec.kind !== 'sharing';
}

function describesItself(spec: Spec): boolean {
  return spec.kind === 'datatype' && spec.constructors.every(({ comment }) => describes(comment));
}

function describes(comment: Comment): boolean {
  return comment.some(({ body }) => body.some(saysSomething));
}

function saysSomething(block: Block): boolean {
  if (block.kind !== 'paragraph') return block.kind !== 'aside' || block.role !== 'question';
  const text = plainText(block.content);
  return text.trim() !== '' && !isPlaceholder(text);
}
