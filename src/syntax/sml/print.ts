import type { Ascription, Declaration, FunctorArgument, Spec, Type } from './ast.ts';
import { BREAK, box, CLOSING_BREAK, type Layout, padded, row, TIGHT_BREAK } from './layout.ts';
import {
  ELLIPSIS,
  layoutBody,
  layoutCode,
  layoutSignature,
  layoutSpecs,
  withOrigin,
  withRealizations,
  words,
} from './layout-spec.ts';
import { binder, keyword, layoutType, punctuation } from './layout-type.ts';
import { type LineStyle, setLines } from './set-lines.ts';
import type { Line } from './token.ts';

// Each of these sets lines of at most `width` characters, unless one name is too long. It may be Infinity.

export function printType(type: Type, width: number): Line[] {
  return setLines(layoutType(type), width);
}

export function printSpecs(specs: readonly Spec[], width: number): Line[] {
  return specs.length === 0 ? [] : setLines(layoutSpecs(specs), width);
}

export function printDeclaration(declaration: Declaration, width: number, style?: LineStyle): Line[] {
  return setLines(layoutDeclaration(declaration), width, style);
}

/** With no line break after the last line. */
export function linesToText(lines: readonly Line[]): string {
  return lines.map((line) => line.map(({ text }) => text).join('')).join('\n');
}

export function typeText(type: Type): string {
  return linesToText(printType(type, Infinity));
}

export function specsText(specs: readonly Spec[], width = Infinity): string {
  return linesToText(printSpecs(specs, width));
}

function layoutDeclaration(declaration: Declaration): Layout {
  const { kind, name, asWritten } = declaration;
  const head = asWritten ? layoutCode(asWritten, name) : words(keyword(kind), binder(name));
  switch (declaration.kind) {
    case 'signature': {
      const { definition } = declaration;
      if (!definition) return head;
      const lead = words(head, punctuation('='));
      if (definition.kind !== 'specs') return layoutSignature(lead, definition);
      return withRealizations(box('always', 2, [lead, BREAK, layoutBody(definition.specs)]), definition);
    }
    case 'structure':
      return withOrigin(layoutAscribed(head, declaration.ascription), declaration.origin);
    case 'functor': {
      const applied = asWritten ? head : words(head, layoutArgument(declaration.argument));
      return withOrigin(layoutAscribed(applied, declaration.ascription), declaration.origin);
    }
  }
}

function layoutAscribed(head: Layout, ascription: Ascription | undefined): Layout {
  if (!ascription) return head;
  return layoutSignature(words(head, punctuation(ascription.opaque ? ':>' : ':')), ascription.signature);
}

function layoutArgument({ name, signature }: FunctorArgument): Layout {
  const [open, close] = [punctuation('('), punctuation(')')];
  if (!name && signature.kind === 'elided') return row(open, ELLIPSIS, close);
  if (!name && signature.kind === 'specs' && signature.specs.length === 0) return row(open, close);
  const content =
    !name && signature.kind === 'specs'
      ? layoutSpecs(signature.specs)
      : layoutSignature(name ? words(binder(name), punctuation(':')) : keyword('include'), signature);
  const brackets = box('together', 2, [open, TIGHT_BREAK, padded(content), CLOSING_BREAK, close]);
  return box('as-needed', 2, [brackets]);
}
