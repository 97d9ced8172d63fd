import { plainText } from '../../document/plain-text.ts';
import type { Citation, LabelReference, NameReference, Reference, Url } from '../../document/text.ts';
import { referenceText } from '../page/reference-text.ts';
import { labelId, linkTo, linkToUrl } from './anchors.ts';
import { asCode, type Context, nested, type RenderInlines } from './context.ts';
import { escapeText, isPlainKey } from './escape.ts';
import { identifierOfReference, indexIdentifier } from './index-entries.ts';
import { inCodeFont, markUnresolved, renderName } from './names.ts';
import { macro } from './tex.ts';

export function renderReference(reference: Reference, context: Context, render: RenderInlines): string {
  switch (reference.kind) {
    case 'name-reference': {
      const { label, text, at } = reference;
      const words = label ? render(label, withinLink(context)) : renderName(text, at, context);
      return linked(reference, words, context) + indexed(reference, context);
    }
    case 'anchor-reference':
    case 'manual-reference':
    case 'page-reference': {
      const words = render(reference.content, withinLink(context));
      return linked(
        reference,
        words || escapeText(referenceText(reference, context.links), reference.at, context),
        context,
      );
    }
    case 'section-reference':
    case 'float-reference':
      return linked(reference, labelText(reference, context), context);
  }
}

function linked(reference: Reference, text: string, context: Context): string {
  const target = context.links.targets.get(reference);
  return target ? linkTo(target, text, context) : markUnresolved(text, reference.at, context);
}

/** A reference that does not resolve may be misspelt, so it is kept out of the index. */
function indexed(reference: NameReference, context: Context): string {
  if (!reference.indexed || context.surroundings.isUnresolved(reference.at)) return '';
  return indexIdentifier(identifierOfReference(reference, context), reference.at, context);
}

/** Only TeX knows a section's number, if it has one in this document; the title stands in for it. */
function labelText(reference: LabelReference, context: Context): string {
  const { label, at } = reference;
  const target = context.links.targets.get(reference);
  if (target?.kind === 'float' && target.number !== undefined) return String(target.number);
  if (target?.kind !== 'section' && target?.kind !== 'float') return escapeText(label, at, context);
  const standIn = target.kind === 'section' ? `“${target.title}”` : label;
  return macro('mldRef', labelId(target.file, label), escapeText(standIn, at, context));
}

/** On paper a link is no use, so an address that the text does not show goes in a footnote. */
export function renderUrl({ href, content, at }: Url, context: Context, render: RenderInlines): string {
  const address = (where: Context): string => inCodeFont(escapeText(href, at, asCode(where)), where);
  const link = linkToUrl(href, render(content, withinLink(context)) || address(context), context);
  const shown = plainText(content).trim();
  if (!context.mayFootnote || shown === '' || (shown.includes('.') && href.includes(shown))) return link;
  return link + macro('footnote', linkToUrl(href, address({ ...context, code: false }), context));
}

export function renderCitation({ keys, at }: Citation, context: Context): string {
  const standIn = escapeText(`[${keys.join(', ')}]`, at, context);
  const unusable = keys.find((key) => !isPlainKey(key));
  if (unusable !== undefined) {
    const message = `TeX cannot cite "${unusable}", so print shows the key; use letters, digits and _ : . / + - only`;
    context.diagnostics.warning('unprintable-citation', at, message);
  }
  return unusable === undefined && keys.length > 0 ? macro('mldCite', keys.join(','), standIn) : standIn;
}

function withinLink(context: Context): Context {
  return { ...nested(context), mayLink: false, mayFootnote: false };
}
