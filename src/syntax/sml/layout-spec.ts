import type {
  BodyItem,
  ConstructorDescription,
  DatatypeDescription,
  Name,
  SignatureExpression,
  Spec,
  StructureExpression,
  TypeDescription,
  ValueDescription,
} from './ast.ts';
import { highlight } from './highlight.ts';
import { BREAK, box, CLOSING_BREAK, hanging, joined, type Layout, row, SPACE } from './layout.ts';
import { binder, keyword, layoutParameterized, layoutType, punctuation, reference } from './layout-type.ts';
import { oneLine } from './lexer.ts';
import type { Token } from './token.ts';

const EQUALS = punctuation('=');
const COLON = punctuation(':');
export const ELLIPSIS: Token = { kind: 'text', text: '...' };

/** Items with a space between each two. */
export function words(...items: Layout[]): Layout {
  return box('as-needed', 0, joined(items, SPACE));
}

export function layoutSpecs(specs: readonly Spec[]): Layout {
  return stack(specs.map(layoutSpec));
}

/** `lead` and the signature that follows it, with each `where` on a line of its own. */
export function layoutSignature(lead: Layout, signature: SignatureExpression): Layout {
  return withRealizations(layoutBareSignature(lead, signature), signature);
}

export function withRealizations(layout: Layout, signature: SignatureExpression): Layout {
  const types = signature.whereTypes.map((where) =>
    layoutTypeEquation(words(keyword('where'), keyword('type')), where, reference(where.name)),
  );
  const structures = (signature.whereStructures ?? []).map(({ name, definition }) =>
    words(keyword('where'), reference(name), EQUALS, reference(definition)),
  );
  return row(
    layout,
    box(
      'always',
      2,
      [...types, ...structures].flatMap((where) => [BREAK, where]),
    ),
  );
}

/** `sig`, the specs on lines of their own, and `end`. */
export function layoutBody(specs: readonly Spec[]): Layout {
  if (specs.length === 0) return words(keyword('sig'), keyword('end'));
  return box('always', 2, [keyword('sig'), BREAK, layoutSpecs(specs), CLOSING_BREAK, keyword('end')]);
}

function layoutBareSignature(lead: Layout, signature: SignatureExpression): Layout {
  switch (signature.kind) {
    case 'named':
      return row(lead, hanging(reference(signature.name)));
    case 'elided':
      return row(lead, hanging(words(keyword('sig'), ELLIPSIS, keyword('end'))));
    case 'specs':
      if (signature.specs.length === 0) return row(lead, hanging(layoutBody([])));
      return words(lead, box('as-needed', 2, [layoutBody(signature.specs)]));
  }
}

function layoutSpec(spec: Spec): Layout {
  switch (spec.kind) {
    case 'values':
      return layoutValues(spec.values);
    case 'type':
      return layoutTypeEquation(keyword(spec.equality ? 'eqtype' : 'type'), spec, binder(spec.name));
    case 'datatypes':
      return stack([
        ...spec.datatypes.map((datatype, index) =>
          layoutDatatype(index === 0 ? 'datatype' : 'and', datatype),
        ),
        ...spec.withtypes.map((type, index) =>
          layoutTypeEquation(keyword(index === 0 ? 'withtype' : 'and'), type, binder(type.name)),
        ),
      ]);
    case 'replication':
      return row(
        words(keyword('datatype'), binder(spec.name), EQUALS),
        hanging(words(keyword('datatype'), reference(spec.original))),
      );
    case 'exception': {
      const layout = layoutConstructor(keyword('exception'), spec);
      return spec.original ? words(layout, EQUALS, reference(spec.original)) : layout;
    }
    case 'structure': {
      const { name, signature, definition, origin } = spec;
      const head = words(keyword('structure'), binder(name));
      const isUnknown = origin && signature.kind === 'specs' && signature.specs.length === 0;
      const layout = isUnknown ? head : layoutSignature(words(head, COLON), signature);
      return withOrigin(layout, definition ? { kind: 'named', name: definition } : origin);
    }
    case 'include':
      return layoutSignature(keyword('include'), spec.signature);
    case 'sharing':
      return layoutSharing(spec.of, spec.names);
    case 'extension':
      return layoutCode(spec.text);
    case 'blank-line': {
      const text = spec.comment?.replaceAll('(*', '( *').replaceAll('*)', '* )');
      return text ? { kind: 'comment', text: `(* ${text} *)` } : row();
    }
  }
}

/** Code that is shown as written, breaking between words. Its first mention of `name` binds that. */
export function layoutCode(code: string, name?: Name): Layout {
  const tokens = highlight(oneLine(code));
  const bound = tokens.find(({ text }) => text === name?.text);
  const items = tokens.map((token) => (name && token === bound ? binder(name) : token));
  return box(
    'as-needed',
    2,
    items.map((token) => (token.kind === 'space' ? BREAK : token)),
  );
}

/** `layout`, and the outline of what follows its `=`, if anything does. */
export function withOrigin(layout: Layout, origin: StructureExpression | undefined): Layout {
  return origin ? box('as-needed', 2, [layout, BREAK, words(EQUALS, layoutOutline(origin))]) : layout;
}

function layoutOutline(structure: StructureExpression): Layout {
  if (structure.kind === 'named') return reference(structure.name);
  if (structure.kind !== 'application') return words(keyword('struct'), ELLIPSIS, keyword('end'));
  const operands = structure.arguments.map((operand) => {
    const content = operand.kind === 'struct' ? layoutOperandItems(operand.items) : layoutOutline(operand);
    return row(punctuation('('), content, punctuation(')'));
  });
  return words(reference(structure.functor), ...operands);
}

/** The types and the named structures of a functor's argument tell what the result is for. The rest is elided. */
function layoutOperandItems(items: readonly BodyItem[]): Layout {
  const layouts = items.map((item): Layout => {
    if (item.kind === 'type')
      return layoutTypeEquation(keyword('type'), item, { kind: 'text', text: item.name.text });
    if (item.kind !== 'structure' || item.body?.kind !== 'named') return ELLIPSIS;
    return withOrigin(words(keyword('structure'), { kind: 'text', text: item.name.text }), item.body);
  });
  const shown = layouts.filter((layout, index) => layout !== ELLIPSIS || layouts[index - 1] !== ELLIPSIS);
  return box('as-needed', 2, joined(shown, BREAK));
}

function stack(items: readonly Layout[]): Layout {
  return box('always', 0, joined(items, BREAK));
}

function layoutValues(values: readonly ValueDescription[]): Layout {
  const longest = values.reduce((length, { name }) => Math.max(length, name.text.length), 0);
  return stack(
    values.map(({ name, type }) => {
      if (type.kind === 'unstated') return layoutCode(type.text, name);
      const padding: Token = { kind: 'space', text: ' '.repeat(longest - name.text.length + 1) };
      return row(keyword('val'), SPACE, binder(name), padding, COLON, hanging(layoutType(type)));
    }),
  );
}

function layoutTypeEquation(lead: Layout, { parameters, definition }: TypeDescription, name: Token): Layout {
  const left = words(lead, layoutParameterized(parameters, name));
  return definition ? row(left, SPACE, EQUALS, hanging(layoutType(definition))) : left;
}

function layoutDatatype(
  lead: string,
  { parameters, name, constructors, compact }: DatatypeDescription,
): Layout {
  const alternatives = constructors.flatMap((alternative, index) => [
    BREAK,
    layoutConstructor(index === 0 ? EQUALS : punctuation('|'), alternative),
  ]);
  const left = words(keyword(lead), layoutParameterized(parameters, binder(name)));
  return box(compact || constructors.length < 2 ? 'together' : 'always', 2, [left, ...alternatives]);
}

function layoutConstructor(lead: Token, { name, type }: ConstructorDescription): Layout {
  if (!type) return words(lead, binder(name));
  const left = words(lead, binder(name), keyword('of'));
  // A record's fields are indented from the constructor, which leaves them more room than hanging would.
  if (type.kind === 'record') return box('as-needed', 2, [left, SPACE, layoutType(type)]);
  return row(left, hanging(layoutType(type)));
}

function layoutSharing(of: 'types' | 'structures', names: readonly Name[]): Layout {
  const lead = of === 'types' ? words(keyword('sharing'), keyword('type')) : keyword('sharing');
  return words(lead, box('as-needed', 2, joined(names.map(reference), BREAK, EQUALS, SPACE)));
}
