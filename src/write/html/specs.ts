import type { Constructor, Spec, ValueSpec } from '../../document/modules.ts';
import type { Definition, Owner } from '../../modules/targets.ts';
import type { Name } from '../../syntax/sml/ast.ts';
import { printSpecs, printType } from '../../syntax/sml/print.ts';
import type { Line } from '../../syntax/sml/token.ts';
import type { Description, Listing, Members } from '../page/parts.ts';
import {
  bookmarkIds,
  definitionId,
  descriptionIds,
  fragment,
  memberId,
  type SiteUrl,
  specIds,
} from '../page/urls.ts';
import { renderComment } from './comment.ts';
import { renderInlines } from './inline.ts';
import { renderMembers } from './members.ts';
import type { HeadingLevel } from './outline.ts';
import type { PageWriter } from './page-writer.ts';
import {
  type BinderRole,
  leadingKeyword,
  renderBinder,
  renderDeclaring,
  renderLines,
  renderName,
  renderToken,
  smlBlock,
} from './sml.ts';

/** A name with no description takes the description's id here, so that links to it always land. */
export function renderListing({ specs, describedLater, unfoldings }: Listing, page: PageWriter): string {
  const bind = (name: Name): BinderRole => ({
    ids: idsOf(name, describedLater.has(name) ? 'spec' : 'both', page),
    leadsTo: urlOf(name, page),
  });
  let unfolded = '';
  let code = '';
  // One spec at a time, since the printer's trees for a whole long signature would fill the memory.
  for (const spec of specs) {
    for (const { lines, members } of cutAtUnfoldings(printSpecs([spec], page.inputs.width), unfoldings)) {
      code += (code && '\n') + renderDeclaring(lines, page, bind);
      if (!members) continue;
      unfolded += smlBlock(code) + renderMembers(members, page);
      code = '';
    }
  }
  const rest = code && smlBlock(code);
  return unfolded ? `<div class="unfolding">${unfolded}${rest}</div>` : rest;
}

/** Ends a piece after each spec that unfolds, which lasts for as long as its lines are indented. */
function cutAtUnfoldings(
  lines: Line[],
  unfoldings: Listing['unfoldings'],
): { lines: Line[]; members?: Members }[] {
  if (unfoldings.size === 0) return [{ lines }];
  const pieces: ReturnType<typeof cutAtUnfoldings> = [];
  let specIndent = 0;
  for (const line of lines) {
    const indent = line[0]?.kind === 'space' ? line[0].text.length : 0;
    let piece = pieces.at(-1);
    if (!piece || (piece.members && indent <= specIndent)) {
      piece = { lines: [] };
      pieces.push(piece);
    }
    piece.lines.push(line);
    if (!piece.members && leadingKeyword(line)) specIndent = indent;
    for (const { name } of line) piece.members ??= name && unfoldings.get(name);
  }
  return pieces;
}

export function outlineSpecs(specs: readonly Spec[], { outline }: HeadingLevel, page: PageWriter): void {
  for (const spec of specs) {
    if (!('name' in spec)) continue;
    const url = urlOf(spec.name, page);
    if (url) outline.push({ title: spec.name.text, url: page.inputs.address.href(url), code: true });
  }
}

export function renderDescription(entry: Description, renderMembers: () => string, page: PageWriter): string {
  const { subjects, role, constructors } = entry;
  const describedBelow = new Set<Name>(constructors.map(({ name }) => name));
  const bind = (name: Name): BinderRole =>
    describedBelow.has(name)
      ? { ids: role === 'description' ? [] : idsOf(name, 'spec', page), leadsTo: urlOf(name, page) }
      : { ids: idsOf(name, role, page) };
  const heading = renderDeclaring(printSpecs(entry.heading, page.inputs.width), page, bind);
  const description =
    renderComment(entry.comment, page) +
    renderConstructors(constructors, page) +
    entry.raisers.map((value) => renderRaises(value, entry.namesRaisers, page)).join('') +
    renderMembers();
  const link = subjects[0] ? permalink(subjects[0], entry.owner, page) : '';
  // `join` and not `+`, whose result would keep every small piece in memory until the page is written.
  return ['<div class="spec"><dt>', link, smlBlock(heading), '</dt><dd>', description, '</dd></div>\n'].join(
    '',
  );
}

function permalink(spec: Spec, owner: Owner, page: PageWriter): string {
  if ('name' in spec) {
    const id = idOf(spec.name, page);
    return id === undefined ? '' : page.permalink(id, spec.name.text);
  }
  if (spec.kind === 'extension') return '';
  const name = (spec.kind === 'include' ? spec.signature.name : spec.names[0])?.text ?? '';
  const id = page.freeId(
    memberId(classicOwner(owner, page), name, spec.kind === 'include' ? 'signature' : 'sharing'),
  );
  return page.aliases([id]) + page.permalink(id, `${spec.kind} ${name}`);
}

function renderConstructors(constructors: readonly Constructor[], page: PageWriter): string {
  const entries = constructors.map(({ name, type, comment }) => {
    const lead = `${name.text} of `.length;
    const lines = type && printType(type, Math.max(page.inputs.width - lead, lead));
    const argument = lines
      ? ` ${renderToken({ kind: 'keyword', text: 'of' })} ${renderLines(lines, page).replaceAll('\n', `\n${' '.repeat(lead)}`)}`
      : '';
    const heading = smlBlock(
      renderBinder(name.text, { ids: idsOf(name, 'description', page) }, page) + argument,
    );
    return `<div><dt>${heading}</dt><dd>${renderComment(comment, page)}</dd></div>`;
  });
  return entries.length === 0 ? '' : `<dl class="constructors">${entries.join('\n')}</dl>`;
}

function renderRaises({ name, raises }: ValueSpec, named: boolean, page: PageWriter): string {
  const subject = named ? `<code>${renderName(name.text)}</code> raises` : 'Raises';
  const exceptions = raises.map((raised) => renderInlines([raised], page)).join(', ');
  return `<p class="raises"><b>${subject}</b> ${exceptions}</p>`;
}

function idOf(name: Name, page: PageWriter): string | undefined {
  const definition = page.inputs.links.definitions.get(name)?.[0];
  return definition && definitionId(definition);
}

function urlOf(name: Name, page: PageWriter): SiteUrl | undefined {
  const id = idOf(name, page);
  return id === undefined ? undefined : fragment(id);
}

function idsOf(name: Name, role: Description['role'], page: PageWriter): string[] {
  const definitions = definitionsOf(name, page);
  return [
    ...(role === 'spec' ? [] : [...definitions.flatMap(descriptionIds), ...bookmarkIds(name)]),
    ...(role === 'description' ? [] : definitions.flatMap(specIds)),
  ];
}

function definitionsOf(name: Name, page: PageWriter): readonly Definition[] {
  const definitions = page.inputs.links.definitions.get(name) ?? [];
  const [first] = definitions;
  const owner = first?.owner && classicOwner(first.owner, page);
  return first && owner !== first.owner ? [...definitions, { ...first, owner }] : definitions;
}

function classicOwner(owner: Owner, page: PageWriter): Owner {
  const isSignature = owner.context === 'SIG' && owner.path.length === 1;
  return (isSignature && page.inputs.soleInstances.get(owner.path.join())) || owner;
}
