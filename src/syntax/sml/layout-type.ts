import type { Field, Name, Type } from './ast.ts';
import {
  BREAK,
  box,
  CLOSING_BREAK,
  joined,
  type Layout,
  padded,
  row,
  SPACE,
  spaced,
  TIGHT_BREAK,
} from './layout.ts';
import type { Token } from './token.ts';

export const keyword = (text: string): Token => ({ kind: 'keyword', text });
export const punctuation = (text: string): Token => ({ kind: 'punctuation', text });
export const binder = (name: Name): Token => ({ kind: 'binder', text: name.text, name });
export const reference = (name: Name): Token => ({ kind: 'reference', text: name.text, name });

const OPEN = punctuation('(');
const CLOSE = punctuation(')');
const COMMA = punctuation(',');
const ARROW = punctuation('->');

export function layoutType(type: Type): Layout {
  switch (type.kind) {
    case 'variable':
      return { kind: 'type-variable', text: type.name };
    case 'constructor':
      return layoutApplication(type.arguments, reference(type.name));
    case 'tuple':
      return box('together', 0, joined(type.items.map(layoutOperand), BREAK, punctuation('*'), SPACE));
    case 'record':
      return layoutRecord(type.fields);
    case 'function':
      return layoutFunction(type);
    case 'unstated':
    case 'malformed':
      return box('as-needed', 0, layoutWords(type.text));
  }
}

/** `('a,'b) name`, with no space after the comma, as ML-Doc has always set it. */
export function layoutParameterized(parameters: readonly string[], name: Token): Layout {
  const variables = parameters.map((text): Token => ({ kind: 'type-variable', text }));
  const [first] = variables;
  if (!first) return name;
  if (variables.length === 1) return row(first, SPACE, name);
  return row(OPEN, box('as-needed', 2, joined(variables, COMMA, TIGHT_BREAK)), CLOSE, SPACE, name);
}

/** Text that is shown as written, breaking between words. */
function layoutWords(text: string): Layout[] {
  const words = text.match(/[^ \t\n\r]+/g) ?? [];
  return joined(
    words.map((word) => ({ kind: 'text', text: word })),
    BREAK,
  );
}

/** A curried type that does not fit has each arrow on a line of its own, under the first. */
function layoutFunction(type: Type): Layout {
  const domains: { layout: Layout; isRecord: boolean }[] = [];
  let range = type;
  for (; range.kind === 'function'; range = range.to) {
    const { from } = range;
    const layout = from.kind === 'function' ? layoutOperand(from) : layoutType(from);
    domains.push({ layout, isRecord: from.kind === 'record' });
  }
  const result = layoutType(range);
  const stepped = (): Layout =>
    domains.reduceRight((to, { layout, isRecord }) => {
      // A record closes under its own opening brace, not under the arrows.
      const from = isRecord ? box('as-needed', -2, [layout]) : layout;
      return box('as-needed', 2, [from, BREAK, ARROW, SPACE, to]);
    }, result);
  // A record may open on the line of its arrow, or close on it.
  if (domains.length === 1 && (domains[0]?.isRecord || range.kind !== 'tuple')) return stepped();
  const steps = [...domains.map(({ layout }) => layout), result].map((layout, index) =>
    box('as-needed', index === 0 ? -2 : '-> '.length, [layout]),
  );
  return { ...box('together', 2, joined(steps, BREAK, ARROW, SPACE)), stepped };
}

function layoutApplication(operands: readonly Type[], name: Token): Layout {
  const [first] = operands;
  if (!first) return name;
  if (operands.length === 1) return row(layoutOperand(first), SPACE, name);
  return row(
    OPEN,
    padded(box('as-needed', 2, joined(operands.map(layoutType), COMMA, BREAK))),
    CLOSE,
    SPACE,
    name,
  );
}

function layoutOperand(type: Type): Layout {
  const layout = layoutType(type);
  return type.kind === 'function' || type.kind === 'tuple'
    ? row(OPEN, box('as-needed', 'here', [padded(layout)]), CLOSE)
    : layout;
}

function layoutRecord(fields: readonly Field[]): Layout {
  const [open, close] = [punctuation('{'), punctuation('}')];
  if (fields.length === 0) return row(open, close);
  const rows = fields.map(({ label, type }) =>
    row({ kind: 'label', text: label }, SPACE, punctuation(':'), spaced(layoutType(type))),
  );
  return box('together', 2, [open, TIGHT_BREAK, ...joined(rows, COMMA, BREAK), CLOSING_BREAK, close]);
}
