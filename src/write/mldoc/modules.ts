import type { FunctorModule, Instance, Module } from '../../document/modules.ts';
import { linesToText, printSpecs } from '../../syntax/sml/print.ts';
import type { Sheet } from './sheet.ts';
import { bodyTag, commentTag, idTag, nameTag, signatureTags, TYPE_WIDTH, whereTypeTags } from './specs.ts';
import { type Tag, tag, tagWith } from './tag.ts';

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

/** An argument is either a list of specs, or a name and the bare name of a signature. */
function argumentTags({ name: functor, argument: { name, signature } }: FunctorModule, sheet: Sheet): Tag[] {
  if (signature.kind === 'body') {
    if (name) {
      const text = `functor ${functor.text} (${name.text} : sig ... end)`;
      const form = 'a named argument with a written-out signature';
      sheet.quotations.push({ form, text, replaced: true, at: name.at });
    }
    return signatureTags(signature, sheet);
  }
  if (!name) return [tag('SIGBODY', tag('SPEC', tag('INCLUDE', signatureTags(signature, sheet))))];
  for (const where of signature.whereTypes) {
    const type = linesToText(printSpecs([{ kind: 'type', equality: false, ...where }], TYPE_WIDTH));
    const text = `${name.text} : ${signature.name.text} where ${type}`;
    sheet.quotations.push({
      form: '"where type" on a functor\'s argument',
      text,
      replaced: false,
      at: where.name.at,
    });
  }
  return [idTag(name), nameTag(signature.name, sheet)];
}

/** Paragraphs for the SML that the module's markup leaves out or puts differently. */
export function quotationTags(quotations: Sheet['quotations']): Tag[] {
  const quote = (lead: string, replaced: boolean): Tag[] => {
    const texts = quotations.filter((each) => each.replaced === replaced).map(({ text }) => text);
    return texts.length > 0 ? [tag('PP', lead, tagWith('CODE', { LANG: 'sml' }, texts.join('\n')))] : [];
  };
  return [
    ...quote('The source puts part of this differently:', true),
    ...quote('The source also says:', false),
  ];
}
