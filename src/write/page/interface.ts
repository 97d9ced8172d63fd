import type { Interface } from '../../document/document.ts';
import type { Module, Signature } from '../../document/modules.ts';
import { synopsisOf } from '../../document/to-sml.ts';
import type { Owner } from '../../modules/targets.ts';
import { authorsTopic, type Part, prose, type SynopsisLine, splitAt, topic } from './parts.ts';
import type { PagePlan } from './plan.ts';
import { layOutListing, layOutSpecs, type SpecView } from './specs.ts';

/** What follows an interface's heading. */
export function layOutInterface(item: Interface, plan: PagePlan): Part[] {
  const { introduction, modules, discussion, seeAlso } = item;
  const synopsis: Part[] =
    modules.length > 0 ? [{ kind: 'synopsis', lines: modules.flatMap(synopsisLines) }] : [];
  // A comment in code speaks of its declaration, so that comes first. A manual's introduction leads up to it.
  const opening =
    plan.document.syntax === 'code'
      ? [...synopsis, ...prose(introduction)]
      : [...prose(introduction), ...topic('Synopsis', synopsis)];
  const references = seeAlso.filter((inline) => inline.kind !== 'text' || /[^\s,]/.test(inline.text));
  return [
    ...opening,
    ...modules.flatMap((module) => layOutModule(module, modules.length > 1, plan)),
    ...splitAt(discussion, (block) => block.kind === 'subheading').flatMap(({ heading, items }) =>
      heading ? authorsTopic(heading.content, prose(items)) : topic('Discussion', prose(items)),
    ),
    ...topic('See also', references.length > 0 ? [{ kind: 'see-also', references }] : []),
  ];
}

function synopsisLines(module: Module): SynopsisLine[] {
  const instances = module.kind === 'signature' ? module.instances : [];
  const comments = new Map(instances.map(({ name, comment }) => [name, comment]));
  return synopsisOf(module).map(({ declaration, status }) => ({
    declaration,
    status: status === 'required' ? undefined : status,
    comment: comments.get(declaration.name) ?? [],
  }));
}

function layOutModule(module: Module, isOneOfSeveral: boolean, plan: PagePlan): Part[] {
  const name = module.name.text;
  const view = viewOf(plan);
  const layOut = (signature: Signature, context: Owner['context']): Part[] => {
    if (signature.kind === 'named') return [];
    const titled = (title: string, parts: readonly Part[]): Part[] => {
      const whose = context === 'ARG' ? `Functor argument ${title.toLowerCase()}` : title;
      return topic(isOneOfSeveral ? `${whose} of ${name}` : whose, parts);
    };
    const owner: Owner = signature.name
      ? { context: 'SIG', path: [signature.name.text] }
      : { context, path: name.split('.') };
    const specs = layOutSpecs(signature, owner, view);
    if (view !== 'described') return titled('Interface', specs);
    return [...titled('Interface', layOutListing(signature)), ...titled('Description', specs)];
  };
  if (module.kind === 'signature') return layOut(module.body, 'SIG');
  if (module.kind === 'structure') return layOut(module.signature, 'STR');
  return [...layOut(module.argument.signature, 'ARG'), ...layOut(module.signature, 'FCT')];
}

/**
 * A manual lists a signature whole, and then describes it. That would only repeat the specs in code, where few
 * have comments, and in Markdown, where a listing can hold no links.
 */
function viewOf({ medium, document }: PagePlan): SpecView {
  if (medium === 'proof') return 'apart';
  return medium === 'markdown' || document.syntax === 'code' ? 'all' : 'described';
}
