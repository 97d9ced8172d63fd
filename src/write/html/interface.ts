import type { Interface } from '../../document/document.ts';
import type { Module, Signature } from '../../document/modules.ts';
import type { Inline } from '../../document/text.ts';
import { synopsisOf } from '../../document/to-sml.ts';
import type { Owner } from '../../modules/targets.ts';
import type { Name } from '../../syntax/sml/ast.ts';
import { printDeclaration } from '../../syntax/sml/print.ts';
import { renderBlocks } from './blocks.ts';
import { renderComment } from './comment.ts';
import { renderInlines } from './inline.ts';
import { type Level, renderSection } from './outline.ts';
import type { PageWriter } from './page-writer.ts';
import { type Binding, renderLines, smlBlock } from './sml.ts';
import { SignatureView } from './specs.ts';
import { fragment, partId, specIds } from './urls.ts';

/** What follows an interface's heading. */
export function renderInterface(item: Interface, level: Level, page: PageWriter): string {
  return (
    renderBlocks(item.introduction, page) +
    renderPart('Synopsis', item.modules.map((module) => renderSynopsis(module, page)).join(''), level, page) +
    item.modules.map((module) => renderModule(module, item.modules.length > 1, level, page)).join('') +
    renderPart('Discussion', renderBlocks(item.discussion, page), level, page) +
    renderPart('See also', renderSeeAlso(item.seeAlso, page), level, page)
  );
}

function renderPart(title: string, html: string, level: Level, page: PageWriter): string {
  return html && renderSection({ id: partId(title), title }, level, page, () => html);
}

function renderSynopsis(module: Module, page: PageWriter): string {
  const bind = (name: Name): Binding => ({
    ids: (page.inputs.links.definitions.get(name) ?? []).flatMap(specIds),
  });
  const instances = module.kind === 'signature' ? module.instances : [];
  const comments = new Map(instances.map(({ name, comment }) => [name, comment]));
  const entries = synopsisOf(module).map(({ declaration, status }) => {
    const sml = smlBlock(renderLines(printDeclaration(declaration, page.inputs.width), page, bind));
    const badge =
      status === 'optional' || status === 'proposed' ? `<span class="status">${status}</span>` : '';
    const comment = renderComment(comments.get(declaration.name) ?? [], page);
    return `<li>${badge}${sml}${comment && `<div class="remark">${comment}</div>`}</li>`;
  });
  return `<ul class="synopsis">${entries.join('\n')}</ul>`;
}

function renderModule(module: Module, isOneOfSeveral: boolean, level: Level, page: PageWriter): string {
  const name = module.name.text;
  const suffix = isOneOfSeveral ? ` of ${name}` : '';
  const render = (
    signature: Signature,
    context: Owner['context'],
    titles: readonly [string, string],
  ): string => {
    if (signature.kind === 'named') return '';
    const view = new SignatureView(signature, page);
    const specs = renderPart(titles[0] + suffix, view.renderInterface(), level, page);
    const descriptions = view.renderDescriptions(
      signature.name ? { context: 'SIG', path: [signature.name.text] } : { context, path: name.split('.') },
    );
    if (!descriptions) return specs;
    const title = titles[1] + suffix;
    const described = renderSection({ id: partId(title), title }, level, page, ({ outline }) => {
      for (const member of view.members())
        outline.push({ title: member.name, url: page.inputs.address.href(fragment(member.id)), code: true });
      return descriptions;
    });
    return specs + described;
  };
  const titles = ['Interface', 'Description'] as const;
  switch (module.kind) {
    case 'signature':
      return render(module.body, 'SIG', titles);
    case 'structure':
      return render(module.signature, 'STR', titles);
    case 'functor':
      return (
        render(module.argument.signature, 'ARG', [
          'Functor argument interface',
          'Functor argument description',
        ]) + render(module.signature, 'FCT', titles)
      );
  }
}

function renderSeeAlso(references: readonly Inline[], page: PageWriter): string {
  const items = references
    .map((inline) => renderInlines([inline], page).trim())
    .filter((html) => html !== '');
  return items.length === 0 ? '' : `<p>${items.join(', ')}</p>`;
}
