import type { Location } from '../../base/source-file.ts';
import type { Figure, Image, Inline } from '../../document/text.ts';
import type { Links } from '../../modules/links.ts';
import type { Target } from '../../modules/targets.ts';
import type { Typeface } from './escape.ts';

/** What only the disk or another layer can tell. Paths are from the output folder, and TeX can read them. */
export interface PrintSurroundings {
  /** The argument of `\input` for a source. */
  inputPath(name: string): string;
  imagePath(figure: Figure | Image): string | undefined;
  /** For a target in another manual. */
  urlOf(target: Target): string | undefined;
  /** Whether the reference here is a fault, rather than merely having nothing to link to. */
  isUnresolved(at: Location): boolean;
}

export interface Context extends Typeface {
  readonly proof: boolean;
  /** The source's name, and its path for messages. */
  readonly file: string;
  readonly path: string;
  readonly links: Links;
  readonly surroundings: PrintSurroundings;
  /** The anchors set so far. */
  readonly anchors: Set<string>;
  /** False in a copy of some text, as for the contents: it sets no anchors and no index entries. */
  readonly original: boolean;
  /** False within a link. */
  readonly mayLink: boolean;
  /** True in a paragraph, outside any box. */
  readonly mayFootnote: boolean;
  /** True in a figure, where even an image in a link has room. */
  readonly inFigure?: boolean;
  /** How many styles or formulas enclose the text. */
  readonly nesting: number;
  /** How many lists, asides and descriptions enclose the text. */
  readonly indents: number;
}

/** Formulas, references and index entries hold text in turn. They are given this function, to avoid a cycle of imports. */
export type RenderInlines = (inlines: readonly Inline[], context: Context) => string;

/** TeX allows 255 levels of grouping, and some of our macros open several. Deeper markup is set as plain text. */
export const DEEPEST_NESTING = 24;

export function nested(context: Context): Context {
  return { ...context, nesting: context.nesting + 1 };
}

export function indented(context: Context): Context {
  return { ...context, indents: context.indents + 1 };
}

export function asCode(context: Context): Context {
  return context.code ? context : { ...context, code: true };
}

export function asCopy(context: Context): Context {
  return { ...context, original: false, mayLink: false, mayFootnote: false };
}
