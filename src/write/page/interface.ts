import { splitAt } from '../../base/lists.ts';
import type { Interface } from '../../document/document.ts';
import type { Module, NamedSignature, Signature, SignatureModule } from '../../document/modules.ts';
import type { Block } from '../../document/text.ts';
import { synopsisOf } from '../../document/to-sml.ts';
import type { Owner } from '../../modules/targets.ts';
import { isDescribed } from './described.ts';
import { layOutUsers } from './directory.ts';
import { namedSignatureOf, type Unfolder } from './members.ts';
import { authorsTopic, type Part, prose, type SynopsisLine, topic } from './parts.ts';
import type { PagePlan } from './plan.ts';
import { layOutListing, layOutSpecs, type SpecView } from './specs.ts';

/** What follows an interface's heading. */
export function layOutInterface(item: Interface, plan: PagePlan, unfolder: Unfolder): Part[] {
  const { introduction, modules, discussion, seeAlso } = item;
  // A page shows only so many members of named signatures, so the modules' bodies are laid out before the
  // synopsis.
  const bodies = modules.flatMap((module) => layOutModule(module, modules.length > 1, plan, unfolder));
  const lines = modules.flatMap((module) => synopsisLines(module, unfolder));
  const opening =
    plan.document.syntax === 'code'
      ? openingOfCode(lines, introduction)
      : [...prose(introduction), ...topic('Synopsis', synopsis(lines))];
  const references = seeAlso.filter((inline) => inline.kind !== 'text' || /[^\s,]/.test(inline.text));
  return [
    ...opening,
    ...bodies,
    ...splitAt(discussion, (block) => block.kind === 'subheading').flatMap(({ heading, items }) =>
      heading ? authorsTopic(heading.content, prose(items)) : topic('Discussion', prose(items)),
    ),
    ...layOutUsers(lines, plan),
    ...topic('See also', references.length > 0 ? [{ kind: 'see-also', references }] : []),
  ];
}

/**
 * A comment in code speaks of its declaration, so that comes first. A page with a sole instance is named after it,
 * so its comment leads the page, unless the signature's says something else.
 */
function openingOfCode(lines: readonly SynopsisLine[], introduction: readonly Block[]): Part[] {
  const comment = lines.length === 2 ? (lines[1]?.comment ?? []) : [];
  const lead = comment.flatMap(({ body }) => body);
  const leads =
    lead.length > 0 &&
    comment.every(({ prototypes }) => prototypes.length === 0) &&
    (introduction.length === 0 || contentOf(introduction) === contentOf(lead));
  if (!leads) return [...synopsis(lines), ...prose(introduction)];
  return [...synopsis(lines.map((line) => ({ ...line, comment: [] }))), ...prose(lead)];
}

/** The same for the same text, wherever it was written. */
function contentOf(blocks: readonly Block[]): string {
  return JSON.stringify(blocks, (key, value) => (key === 'at' ? undefined : value));
}

function synopsis(lines: readonly SynopsisLine[]): Part[] {
  return lines.length > 0 ? [{ kind: 'synopsis', lines }] : [];
}

function synopsisLines(module: Module, unfolder: Unfolder): SynopsisLine[] {
  const instances = new Map(
    (module.kind === 'signature' ? module.instances : []).map((each) => [each.name, each]),
  );
  return synopsisOf(module).map(({ declaration, status }) => {
    const instance = instances.get(declaration.name);
    // With no `where type`, an instance has just the members that this page lists.
    const unfolded =
      declaration.kind === 'functor' ? namedArgument(module) : instance?.whereTypes[0] && instance;
    return {
      declaration,
      status: status === 'required' ? undefined : status,
      comment: instance?.comment ?? [],
      members: unfolded && unfolder.folded(unfolded.name),
    };
  });
}

function namedArgument(module: Module): NamedSignature | undefined {
  const signature = module.kind === 'functor' ? module.argument.signature : undefined;
  return signature?.kind === 'named' ? signature : undefined;
}

/** The synopsis has said that an alias is another signature, so an `include` of that would repeat it. */
function shownSignature({ body, isAlias }: SignatureModule): Signature {
  const [only] = body.entries;
  const isBare = isAlias && body.entries.length === 1 && only?.kind === 'group' && !isDescribed(only);
  return (isBare && only.specs[0] && namedSignatureOf(only.specs[0])) || body;
}

function layOutModule(module: Module, isOneOfSeveral: boolean, plan: PagePlan, unfolder: Unfolder): Part[] {
  const name = module.name.text;
  const view = viewOf(plan);
  const layOut = (signature: Signature, context: Owner['context']): Part[] => {
    const titled = (title: string, parts: readonly Part[]): Part[] => {
      const whose = context === 'ARG' ? `Functor argument ${title.toLowerCase()}` : title;
      return topic(isOneOfSeveral ? `${whose} of ${name}` : whose, parts);
    };
    if (signature.kind === 'named') {
      const members = context === 'ARG' ? undefined : unfolder.open(signature.name);
      return titled('Interface', members ? [members] : []);
    }
    const owner: Owner = signature.name
      ? { context: 'SIG', path: [signature.name.text] }
      : { context, path: name.split('.') };
    const unfoldings = unfolder.within(signature, context !== 'ARG');
    const specs = layOutSpecs(signature, { owner, view, unfoldings });
    if (view !== 'described') return titled('Interface', specs);
    return [...titled('Interface', layOutListing(signature, unfoldings)), ...titled('Description', specs)];
  };
  if (module.kind === 'signature') return layOut(shownSignature(module), 'SIG');
  if (module.kind === 'structure') return layOut(module.signature, 'STR');
  const result = layOut(module.signature, 'FCT');
  return [...layOut(module.argument.signature, 'ARG'), ...result];
}

/**
 * A manual lists a signature whole, and then describes it. That would only repeat the specs in code, where few
 * have comments, and in Markdown, where a listing can hold no links.
 */
function viewOf({ medium, document }: PagePlan): SpecView {
  if (medium === 'proof') return 'apart';
  return medium === 'markdown' || document.syntax === 'code' ? 'all' : 'described';
}
