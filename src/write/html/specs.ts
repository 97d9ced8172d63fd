import { describedNames, isDescribed } from '../../document/described.ts';
import type { Constructor, SignatureBody, Spec, SpecGroup, ValueSpec } from '../../document/modules.ts';
import { toSmlHeadings, toSmlSpecs } from '../../document/to-sml.ts';
import { groupsOf } from '../../document/walk.ts';
import { type Definition, type Owner, within } from '../../modules/targets.ts';
import type { Name } from '../../syntax/sml/ast.ts';
import { printSpecs, printType } from '../../syntax/sml/print.ts';
import { renderComment } from './comment.ts';
import { renderInlines } from './inline.ts';
import type { PageWriter } from './page-writer.ts';
import { type Binding, renderBinder, renderLines, renderName, renderToken, smlBlock } from './sml.ts';
import { definitionId, descriptionIds, memberId, specIds } from './urls.ts';

/** The two views of a written-out signature: its specs as SML, and the descriptions of those that have one. */
export class SignatureView {
  constructor(
    private readonly body: SignatureBody,
    private readonly page: PageWriter,
  ) {}

  /** A name with no description takes the description's id here, so that links to it always land. */
  renderInterface(): string {
    const lines = printSpecs(toSmlSpecs(this.body), this.page.inputs.width);
    const described = describedNames(this.body);
    const bind = (name: Name): Binding => {
      const definitions = this.definitionsOf(name);
      const ids = definitions.flatMap(specIds);
      if (described.has(name)) return { ids, leadsTo: this.idOf(name) };
      return { ids: [...definitions.flatMap(descriptionIds), ...ids], leadsTo: this.idOf(name) };
    };
    return lines.length === 0 ? '' : smlBlock(renderLines(lines, this.page, bind));
  }

  /** `owner` is for the anchors of `include` and `sharing`, which define no name. */
  renderDescriptions(owner: Owner, body = this.body): string {
    const entries = describedIn(body).map((group) => this.renderGroup(group, owner));
    return entries.length === 0 ? '' : `<dl class="specs">\n${entries.join('\n')}\n</dl>`;
  }

  /** The described members, without those of substructures. */
  members(): { name: string; id: string }[] {
    return describedIn(this.body).flatMap(({ specs }) =>
      specs.flatMap((spec) => {
        const id = 'name' in spec ? this.idOf(spec.name) : undefined;
        return 'name' in spec && id !== undefined ? [{ name: spec.name.text, id }] : [];
      }),
    );
  }

  private renderGroup({ specs, comment }: SpecGroup, owner: Owner): string {
    const { page } = this;
    const constructors = specs
      .flatMap((spec) => (spec.kind === 'datatype' ? spec.constructors : []))
      .filter((entry) => entry.comment.length > 0);
    const describedBelow = new Set<Name>(constructors.map(({ name }) => name));
    const bind = (name: Name): Binding =>
      describedBelow.has(name) ? { ids: [], leadsTo: this.idOf(name) } : this.descriptionBinding(name);
    const heading = renderLines(printSpecs(toSmlHeadings(specs), page.inputs.width), page, bind);
    const description =
      renderComment(comment, page) +
      renderRaises(
        specs.filter((spec) => spec.kind === 'value'),
        page,
      ) +
      this.renderConstructors(constructors) +
      specs.map((spec) => this.renderSubstructure(spec, owner)).join('');
    const [first] = specs;
    return `<div class="spec"><dt>${first ? this.permalink(first, owner) : ''}${smlBlock(heading)}</dt><dd>${description}</dd></div>`;
  }

  private permalink(spec: Spec, owner: Owner): string {
    const { page } = this;
    if ('name' in spec) {
      const id = this.idOf(spec.name);
      return id === undefined ? '' : page.permalink(id, spec.name.text);
    }
    if (spec.kind === 'extension') return '';
    const name = (spec.kind === 'include' ? spec.signature.name : spec.names[0])?.text ?? '';
    const id = page.freeId(
      memberId(this.classicOwner(owner), name, spec.kind === 'include' ? 'signature' : 'sharing'),
    );
    return page.aliases([id]) + page.permalink(id, `${spec.kind} ${name}`);
  }

  private renderConstructors(constructors: readonly Constructor[]): string {
    const { page } = this;
    const entries = constructors.map(({ name, type, comment }) => {
      const lead = `${name.text} of `.length;
      const lines = type && printType(type, Math.max(page.inputs.width - lead, lead));
      const argument = lines
        ? ` ${renderToken({ kind: 'keyword', text: 'of' })} ${renderLines(lines, page).replaceAll('\n', `\n${' '.repeat(lead)}`)}`
        : '';
      const heading = smlBlock(renderBinder(name.text, this.descriptionBinding(name), page) + argument);
      return `<div><dt>${heading}</dt><dd>${renderComment(comment, page)}</dd></div>`;
    });
    return entries.length === 0 ? '' : `<dl class="constructors">${entries.join('\n')}</dl>`;
  }

  private renderSubstructure(spec: Spec, owner: Owner): string {
    if (spec.kind !== 'structure' || spec.signature.kind !== 'body') return '';
    return this.renderDescriptions(within(owner, spec.name.text), spec.signature);
  }

  private descriptionBinding(name: Name): Binding {
    return { ids: this.definitionsOf(name).flatMap(descriptionIds) };
  }

  private idOf(name: Name): string | undefined {
    const [definition] = this.definitionsOf(name);
    return definition && definitionId(definition);
  }

  private definitionsOf(name: Name): readonly Definition[] {
    const definitions = this.page.inputs.links.definitions.get(name) ?? [];
    const [first] = definitions;
    const owner = first?.owner && this.classicOwner(first.owner);
    return first && owner !== first.owner ? [...definitions, { ...first, owner }] : definitions;
  }

  private classicOwner(owner: Owner): Owner {
    const isSignature = owner.context === 'SIG' && owner.path.length === 1;
    return (isSignature && this.page.inputs.soleInstances.get(owner.path.join())) || owner;
  }
}

function describedIn(body: SignatureBody): SpecGroup[] {
  return groupsOf(body).filter(isDescribed);
}

function renderRaises(values: readonly ValueSpec[], page: PageWriter): string {
  const lines = values
    .filter(({ raises }) => raises.length > 0)
    .map(({ name, raises }) => {
      const subject = values.length > 1 ? `<code>${renderName(name.text)}</code> raises` : 'Raises';
      const exceptions = raises.map((raised) => renderInlines([raised], page)).join(', ');
      return `<p class="raises"><b>${subject}</b> ${exceptions}</p>`;
    });
  return lines.join('');
}
