import { hasScheme } from '../../base/urls.ts';
import type { Definition, Target } from '../../modules/targets.ts';
import type { Context } from './context.ts';
import { escapeName, escapeUrl } from './escape.ts';
import { macro } from './tex.ts';

// An id begins with its file, so that a name which two sources define still gives two ids.

export function definitionId({ file, kind, owner, name }: Definition): string {
  return idOf(file, kind, ...(owner ? [owner.context, owner.path.join('.')] : []), name);
}

export function labelId(file: string, label: string): string {
  return idOf(file, 'label', label);
}

export function tagId(file: string, tag: string): string {
  return idOf(file, 'tag', tag);
}

export function pageId(file: string): string {
  return idOf(file, 'page');
}

function idOf(...parts: readonly string[]): string {
  return parts.map(escapeName).join(':');
}

/** Nothing, for a target in another manual. */
export function targetId(target: Target): string | undefined {
  if (target.kind === 'manual' || target.manual) return undefined;
  switch (target.kind) {
    case 'definition':
      return definitionId(target.definition);
    case 'anchor':
      return tagId(target.file, target.tag);
    case 'page':
      return target.bookmark === undefined ? pageId(target.file) : tagId(target.file, target.bookmark);
    case 'section':
    case 'float':
      return labelId(target.file, target.label);
  }
}

/** Whether this is the first place of the file to ask for the id, and so gets it. */
function claim(id: string, { original, anchors }: Context): boolean {
  if (!original || anchors.has(id)) return false;
  anchors.add(id);
  return true;
}

/** The id that a heading or caption is to set; empty if it has none. */
export function labelAnchor(label: string | undefined, context: Context): string {
  const id = label === undefined ? '' : labelId(context.file, label);
  return id && claim(id, context) ? id : '';
}

export function anchor(id: string, context: Context): string {
  return claim(id, context) ? macro('mldAnchor', id) : '';
}

export function linkTo(target: Target, text: string, context: Context): string {
  const id = targetId(target);
  if (id === undefined) return linkToUrl(context.surroundings.urlOf(target), text, context);
  return context.mayLink ? macro('mldLink', id, text) : text;
}

/** An address that is relative to the web site leads nowhere from a PDF. */
export function linkToUrl(url: string | undefined, text: string, context: Context): string {
  return url !== undefined && hasScheme(url) && context.mayLink
    ? macro('mldUrl', escapeUrl(url), text)
    : text;
}
