import { runsOf } from '../../base/lists.ts';
import { paragraphs } from '../../base/text.ts';
import type { Comment, Prototype } from '../../document/modules.ts';
import type { Inline } from '../../document/text.ts';
import type { Target } from '../../modules/targets.ts';
import type { Name } from '../../syntax/sml/ast.ts';
import { linesToText, printDeclaration, printSpecs } from '../../syntax/sml/print.ts';
import type { Line } from '../../syntax/sml/token.ts';
import { runsIn } from '../page/comment.ts';
import { includedBy, namesOf } from '../page/members.ts';
import type { Description, Listing, Members, Synopsis } from '../page/parts.ts';
import { bookmarkIds, definitionId, hostedLineUrl } from '../page/urls.ts';
import { hang, renderBlocks } from './blocks.ts';
import { codeFence, codeSpan, link } from './escape.ts';
import { renderInlines } from './inline.ts';
import type { MarkdownPage } from './markdown-page.ts';

const WIDTH = 80;

/** Declarations share a fence up to one that has a comment. */
export function renderSynopsis({ lines }: Synopsis, page: MarkdownPage): string {
  const runs = runsOf(lines, (first, line) => first.comment.length === 0 && line.comment.length === 0);
  return paragraphs(
    runs.flatMap((run) => {
      const code = run.flatMap(({ declaration, status }): Line[] => [
        ...(status ? [[{ kind: 'comment', text: `(* ${status} *)` } as const]] : []),
        ...printDeclaration(declaration, WIDTH),
      ]);
      const declared = run.map(({ declaration }) => declaration.name);
      return [renderCode(code, page), sourceLinks(declared, page), renderComment(run[0].comment, page)];
    }),
  );
}

function sourceLinks(names: readonly Name[], { sourcePattern, address }: MarkdownPage): string {
  if (sourcePattern === undefined) return '';
  const links = names.map(({ text, at }) =>
    link(codeSpan(text), address.href(hostedLineUrl(sourcePattern, at))),
  );
  return `Source of ${links.join(', ')}.`;
}

export function renderListing(listing: Listing, page: MarkdownPage): string {
  const included = includedBy(listing).map((members) => renderMembers(members, page));
  return paragraphs([renderCode(printSpecs(listing.specs, WIDTH), page), ...included]);
}

export function renderDescription(entry: Description, page: MarkdownPage): string {
  const constructors = entry.constructors.map(({ name, comment }) =>
    hang('- ', paragraphs([codeSpan(name.text), renderComment(comment, page)])),
  );
  const raises = entry.raisers.map(({ name, raises }) => {
    const exceptions = raises.map((raised) => renderInlines([raised], page)).join(', ');
    return `${entry.namesRaisers ? `${codeSpan(name.text)} raises` : 'Raises'} ${exceptions}.`;
  });
  const code = renderCode(printSpecs(entry.heading, WIDTH), page);
  return paragraphs([code, renderComment(entry.comment, page), ...constructors, ...raises]);
}

export function renderMembers(members: Members, page: MarkdownPage): string {
  const { count, owner, namesOnly, entries, omitted, home } = members;
  const linked = (markdown: string, target: Target | undefined): string =>
    target ? link(markdown, page.targetUrl(target)) : markdown;
  const items = namesOnly
    ? namesOf(members).map(({ text, target }) => linked(codeSpan(text), target))
    : entries.map(({ member: { spec, targets, summary } }) => {
        const lines = printSpecs([spec], Infinity);
        const [name] = namesIn(lines, 'binder');
        return withSummary(linked(codeSpan(linesToText(lines)), name && targets.get(name)), summary, page);
      });
  if (omitted > 0) items.push(linked(`and ${omitted} more`, home));
  const list = namesOnly ? items.join(', ') : items.map((item) => `- ${item}`).join('\n');
  return paragraphs([`${count} of ${codeSpan(owner)}:`, list]);
}

export function withSummary(markdown: string, summary: readonly Inline[], page: MarkdownPage): string {
  return summary.length > 0 ? `${markdown}: ${renderInlines(summary, page)}` : markdown;
}

/** A fence holds no markup, so its anchors stand above it, and links to the modules that it names below. */
function renderCode(lines: readonly Line[], page: MarkdownPage): string {
  const { definitions, targets } = page.links;
  const binders = namesIn(lines, 'binder');
  const ids = binders.flatMap((name) => [
    ...(definitions.get(name) ?? []).map(definitionId),
    ...bookmarkIds(name),
  ]);
  const modules = namesIn(lines, 'reference').flatMap((name) => {
    const target = targets.get(name);
    if (target?.kind !== 'definition' || target.definition.owner || target.definition.kind === 'type')
      return [];
    const url = page.targetUrl(target);
    return url.startsWith('#') ? [] : link(codeSpan(name.text), url);
  });
  return paragraphs([
    ids.map((id) => page.anchor(id)).join(''),
    codeFence(linesToText(lines), 'sml'),
    modules.length > 0 ? `See ${[...new Set(modules)].join(', ')}.` : '',
  ]);
}

function namesIn(lines: readonly Line[], kind: 'binder' | 'reference'): Name[] {
  return lines.flat().flatMap((token) => (token.kind === kind && token.name ? token.name : []));
}

function renderComment(comment: Comment, page: MarkdownPage): string {
  return paragraphs(
    comment.map((part) => {
      const calls = part.prototypes.map((prototype) => renderPrototype(prototype, page)).join('<br>');
      const body = renderBlocks(part.body, page);
      return calls && part.body[0]?.kind === 'paragraph'
        ? `${calls}${runsIn(part) ? ' ' : '<br>'}${body}`
        : paragraphs([calls, body]);
    }),
  );
}

function renderPrototype({ call, result }: Prototype, page: MarkdownPage): string {
  const sides = (result ? [call, result] : [call]).map((content) =>
    renderInlines([{ kind: 'code', content }], page),
  );
  return sides.join(' evaluates to ');
}
