import { Diagnostics } from '../../base/diagnostics.ts';
import { SourceFile } from '../../base/source-file.ts';
import { collapseSpace, compareText } from '../../base/text.ts';
import type { Spec } from '../../document/modules.ts';
import { toSmlHeadings } from '../../document/to-sml.ts';
import { mergeInfos } from '../../info/merge.ts';
import { Environment } from '../../modules/environment.ts';
import { Manuals } from '../../modules/manuals.ts';
import { sameType } from '../../modules/same-type.ts';
import type { Scope } from '../../modules/scope.ts';
import type { TypeFunction } from '../../modules/types.ts';
import type { Type } from '../../syntax/sml/ast.ts';
import { lexemesOf } from '../../syntax/sml/lexer.ts';
import { specsText } from '../../syntax/sml/print.ts';
import { type ListedSpec, readListing } from './listing.ts';

const BASIS_ALONE = new Manuals(mergeInfos([], new Diagnostics()), { manual: () => undefined });

/** Compares the terms of descriptions with the specs of one Interface. */
export class Agreement {
  private builtScope: Scope | undefined;

  constructor(private readonly listed: readonly ListedSpec[]) {}

  /** Whether a term means the spec, or is that with parts left out, as in `datatype t = ...`. */
  holds(term: string, { spec, text }: Pick<ListedSpec, 'spec' | 'text'>): boolean {
    if (term === collapseSpace(text) || spec.kind === 'extension') return true;
    const written = parsed(term);
    if (written && this.isSame(written, spec)) return true;
    const isWhole = written !== undefined && !(written.kind === 'type' && !written.definition);
    // The first word of a listed spec may be `and`.
    return !isWhole && isAbridged(wordsOf(term).slice(1), wordsOf(text).slice(1));
  }

  private isSame(written: Spec, listed: Spec): boolean {
    const [a, b] = [partsOf(written), partsOf(listed)];
    const scoped = (type: Type, spec: Spec): TypeFunction => ({
      type,
      scope: this.scope,
      parameters: parametersOf(spec),
    });
    return (
      a.outline === b.outline &&
      a.types.every((type, index) => {
        const other = b.types[index];
        return type && other ? sameType(scoped(type, written), scoped(other, listed)) : type === other;
      })
    );
  }

  /** A page is read by itself, so this knows only the Interface and the Basis. */
  private get scope(): Scope {
    if (!this.builtScope) {
      const types = this.listed.flatMap(({ spec }) => (spec.kind === 'value' ? [] : spec));
      this.builtScope = new Environment(
        { kind: 'specs', specs: toSmlHeadings(types), whereTypes: [] },
        BASIS_ALONE.own.top,
      ).scope;
    }
    return this.builtScope;
  }
}

/** On one line. */
export function specText(spec: Spec): string {
  return specsText(toSmlHeadings([spec])).replace(/\s+/g, ' ');
}

function parsed(term: string): Spec | undefined {
  const faults = new Diagnostics();
  const [only, ...more] = readListing(new SourceFile('', term), faults);
  return faults.all.length === 0 && more.length === 0 ? only?.spec : undefined;
}

function parametersOf(spec: Spec): readonly string[] {
  return 'parameters' in spec ? spec.parameters : [];
}

/** The types in a spec, and a text for all else that matters in it. */
function partsOf(spec: Spec): { outline: string; types: (Type | undefined)[] } {
  const arity = parametersOf(spec).length;
  switch (spec.kind) {
    case 'value':
    case 'exception':
      return { outline: spec.kind, types: [spec.type] };
    case 'type':
      return { outline: `${spec.equality ? 'eqtype' : 'type'} ${arity}`, types: [spec.definition] };
    case 'datatype': {
      const sorted = spec.constructors.toSorted((a, b) => compareText(a.name.text, b.name.text));
      return {
        outline: [arity, ...sorted.map(({ name }) => name.text)].join(' '),
        types: sorted.map(({ type }) => type),
      };
    }
    default:
      return { outline: specText(spec), types: [] };
  }
}

function wordsOf(text: string): string[] {
  return lexemesOf(text.replaceAll('…', '...'))
    .map((lexeme) => lexeme.text)
    .filter((word) => !['...', '(', ')', '`'].includes(word));
}

function isAbridged(short: readonly string[], full: readonly string[]): boolean {
  let matched = 0;
  for (const word of full) if (word === short[matched]) matched++;
  return matched === short.length;
}
