import type { Signature, Spec } from '../../document/modules.ts';
import { definitionTags, paragraphTags } from './blocks.ts';
import { phraseMarkup } from './inline.ts';
import type { Sheet } from './sheet.ts';
import { type Markup, type Tag, tag, tagWith } from './tag.ts';

/** A heading or some notes, and the specs that they stand over. */
interface HeadedSpecs {
  heading?: Markup[];
  readonly notes: Tag[];
  readonly names: Tag[];
}

const REFERENCES: Partial<Record<Spec['kind'], string>> = {
  value: 'VALREF',
  type: 'TYREF',
  datatype: 'TYREF',
  replication: 'TYREF',
  exception: 'EXNREF',
  structure: 'STRREF',
};

/**
 * A SIGBODY can hold nothing but specs, and a COMMENT would seem to describe just one. So the headings and notes
 * between specs make a list, with links to the specs that each stands over.
 */
export function outlineTags(signature: Signature, sheet: Sheet): Tag[] {
  const runs: HeadedSpecs[] = [];
  addRuns(runs, signature, '', sheet);
  const entries = runs.map(({ heading, notes, names }): [Markup[], Tag[]] => {
    const list = names.flatMap((name) => [', ', name]).slice(1);
    if (!heading) return [list, notes];
    return [heading, list.length > 0 || notes.length === 0 ? [...notes, tag('PP', list)] : notes];
  });
  return definitionTags(entries).map((list) => tag('PP', list));
}

function addRuns(runs: HeadedSpecs[], signature: Signature, prefix: string, sheet: Sheet): void {
  let run: HeadedSpecs | undefined;
  const begin = (): HeadedSpecs => {
    run = { notes: [], names: [] };
    runs.push(run);
    return run;
  };
  for (const entry of signature.kind === 'body' ? signature.entries : []) {
    if (entry.kind === 'heading') begin().heading = phraseMarkup(entry.content, sheet);
    if (entry.kind === 'note')
      (run?.names.length === 0 ? run : begin()).notes.push(...paragraphTags(entry.body, sheet));
    if (entry.kind !== 'group') continue;
    // A spec that ML-Doc has no markup for cannot have a COMMENT either.
    if (entry.specs.every(({ kind }) => kind === 'extension') && entry.comment.length > 0) {
      const names = entry.specs.flatMap((spec) => (spec.kind === 'extension' ? [tag('CD', spec.text)] : []));
      const body = entry.comment.flatMap((part) => part.body);
      runs.push({ names, notes: paragraphTags(body, sheet) });
    }
    for (const spec of entry.specs) {
      const element = REFERENCES[spec.kind];
      if (!element || !('name' in spec)) continue;
      run?.names.push(tagWith(element, { NOINDEX: true }, prefix + spec.name.text));
      if (spec.kind === 'structure') addRuns(runs, spec.signature, `${prefix}${spec.name.text}.`, sheet);
    }
  }
}
