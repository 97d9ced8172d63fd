import type { FunctorModule, Instance, Module } from '../../document/modules.ts';
import type { Sheet } from './sheet.ts';
import type { Quotation } from './simplify.ts';
import { bodyTag, commentTag, idTag, signatureTags, whereTypeTags } from './specs.ts';
import { type Tag, tag, tagWith } from './tag.ts';

/** `module` has been simplified. */
export function moduleTag(module: Module, sheet: Sheet): Tag {
  const [name, STATUS] = [module.name.text, module.status?.toUpperCase()];
  if (module.kind === 'signature') {
    const instances = module.instances.map((instance) => instanceTag(instance, sheet));
    return tagWith('SIGNATURE', { SIGID: name, STATUS }, bodyTag(module.body, sheet), instances);
  }
  const argument = module.kind === 'functor' && argumentTags(module, sheet);
  const content = [argument, module.opaque && tag('OPAQUE'), signatureTags(module.signature, sheet)];
  return module.kind === 'functor'
    ? tagWith('FUNCTOR', { FCTID: name, STATUS }, ...content)
    : tagWith('STRUCTURE', { STRID: name, STATUS }, ...content);
}

export function instanceTag({ name, status, opaque, whereTypes, comment }: Instance, sheet: Sheet): Tag {
  return tagWith(
    'SIGINSTANCE',
    { STATUS: status?.toUpperCase(), OPAQUE: opaque },
    idTag(name),
    whereTypeTags(whereTypes, sheet),
    commentTag(comment, [name], sheet),
  );
}

function argumentTags({ argument: { name, signature } }: FunctorModule, sheet: Sheet): Tag[] {
  return [...(name ? [idTag(name)] : []), ...signatureTags(signature, sheet)];
}

/** Paragraphs for the SML that the module's markup leaves out or puts differently. */
export function quotationTags(quotations: readonly Quotation[]): Tag[] {
  const quote = (lead: string, replaced: boolean): Tag[] => {
    const texts = quotations.filter((each) => each.replaced === replaced).map(({ text }) => text);
    return texts.length > 0 ? [tag('PP', lead, tagWith('CODE', { LANG: 'sml' }, texts.join('\n')))] : [];
  };
  return [
    ...quote('The source puts part of this differently:', true),
    ...quote('The source also says:', false),
  ];
}
