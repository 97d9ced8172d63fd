import type { Env, StateInline } from 'markdown-it';
import type { Location } from '../../base/source-file.ts';
import { collapseSpace } from '../../base/text.ts';
import type { Inline } from '../../document/text.ts';
import type { MarkdownSetting, Mention } from './setting.ts';

// The inline rules that we add to CommonMark.

export interface InlineEnv extends Env {
  readonly setting: MarkdownSetting;
  /** The labels that have a text, in lower case. */
  readonly footnotes: Set<string>;
  /** Of an offset in the paragraph being read. */
  at(offset: number): Location;
  readLabel(text: string, at: Location): Inline[];
}

/** No rule looks further ahead, so that all take linear time. */
const REACH = 300;

export function ahead(state: StateInline): string {
  return state.src.slice(state.pos, Math.min(state.pos + REACH, state.posMax));
}

export function codeSpan(text: string, at: Location): Inline {
  return { kind: 'code', content: [{ kind: 'text', text, at }] };
}

function ask(
  state: StateInline,
  form: Mention['form'],
  text: string,
  label?: Inline[],
): readonly Inline[] | undefined {
  if (state.linkLevel > 0) return undefined;
  const { setting, at } = state.env as InlineEnv;
  const opening = /^(?:\{@\w+|\[?`?)\s*/.exec(ahead(state))?.[0] ?? '';
  return setting.refer({
    form,
    text: collapseSpace(text).trim(),
    at: at(state.pos + opening.length),
    ...(label && { label }),
  });
}

export function emit(state: StateInline, inlines: readonly Inline[], length: number): true {
  state.push('inlines', '', 0).meta = { inlines };
  state.pos += length;
  return true;
}

function emitLink(state: StateInline, name: string, labelText: string, length: number): true {
  const { readLabel, at } = state.env as InlineEnv;
  const label = labelText ? readLabel(labelText, at(state.pos)) : undefined;
  return emit(state, ask(state, 'link', name, label) ?? label ?? [codeSpan(name, at(state.pos))], length);
}

/** The opening of ``a quotation'' begins no code span. */
export function texQuotation(state: StateInline, silent: boolean): boolean {
  if (
    !state.src.startsWith('``', state.pos) ||
    !/^``[^`\s][^`]*?''(?![^`]*\S``|`| ``(?!\w))/.test(ahead(state))
  )
    return false;
  if (!silent) state.pending += '``';
  state.pos += 2;
  return true;
}

/** A name quoted `like_this', unless the next backquote closes a code span. */
export function quotedName(state: StateInline, silent: boolean): boolean {
  if (silent || state.src[state.pos] !== '`') return false;
  const [whole, name] = /^`([\w.]+)'(?![\w'`]|[^`]*[^`\s(]`)/.exec(ahead(state)) ?? [];
  if (!whole || !name) return false;
  const at = (state.env as InlineEnv).at(state.pos);
  return emit(state, ask(state, 'code', name) ?? [codeSpan(name, at)], whole.length);
}

/** `[x]`, [`x`] and `[label][List.map]`. It runs where CommonMark has found no link. */
export function bracketMention(state: StateInline, silent: boolean): boolean {
  if (silent || state.src[state.pos] !== '[' || /[\w\]]/.test(state.src.charAt(state.pos - 1))) return false;
  const text = ahead(state);
  const length = bracketedLength(text);
  if (length <= 2) return false;
  const inside = text.slice(1, length - 1);
  const [target, quoted, bare = ''] =
    /^\[(?:`([^`]+)`|([\w']+(?:\.[^\s\]]+)?))\]/.exec(text.slice(length)) ?? [];
  const { surroundings } = (state.env as InlineEnv).setting;
  if (target && (quoted || bare.includes('.') || surroundings?.modules?.has(bare)))
    return emitLink(state, quoted ?? bare, inside, length + target.length);
  const name = /^`([^`]+)`$/.exec(inside)?.[1];
  const inlines = name ? ask(state, 'link', name) : ask(state, 'brackets', inside);
  return !!inlines && emit(state, inlines, length);
}

/** Up to the bracket that closes the first, or 0. */
function bracketedLength(text: string): number {
  let depth = 0;
  for (let index = 0; index < text.length; index++) {
    if (text[index] === '[') depth++;
    else if (text[index] === ']' && --depth === 0) return index + 1;
  }
  return 0;
}

/** `{@link x}`, `{@link x label}`, `{@link x | label}` and `{@code x}`. */
export function tagMention(state: StateInline, silent: boolean): boolean {
  if (silent || !state.src.startsWith('{@', state.pos)) return false;
  const [whole, tag, body = ''] = /^\{@(link(?:code|plain)?|code)\s([^}]+)\}/.exec(ahead(state)) ?? [];
  if (!whole) return false;
  const { at, readLabel } = state.env as InlineEnv;
  const place = at(state.pos);
  const text = collapseSpace(body).trim();
  if (tag === 'code') return emit(state, ask(state, 'code', text) ?? [codeSpan(text, place)], whole.length);
  const [, name = text, label = ''] = /^(\S*?\w'*(?=\|)|\S+) ?\|? ?(.*)$/.exec(text) ?? [];
  if (!/^https?:\/\//.test(name)) return emitLink(state, name, label, whole.length);
  return emit(
    state,
    [{ kind: 'url', href: name, content: readLabel(label, place), at: place }],
    whole.length,
  );
}
