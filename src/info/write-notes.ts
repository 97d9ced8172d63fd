import { oncePer } from '../base/once.ts';
import type { Binder } from '../document/modules.ts';
import { isNameReference } from '../document/names.ts';
import type {
  ConstructorDescription,
  Name,
  SignatureExpression,
  Spec,
  Type,
  TypeDescription,
} from '../syntax/sml/ast.ts';
import type { FileInfo, ModuleInfo, ModuleSml } from './model.ts';
import { NOTE } from './tokens.ts';

// The `#:` lines of docs/info-format.md. read-notes.ts mirrors this file.

export function fileNotes({ summary, bookmarks }: FileInfo): string {
  return note('SUMMARY', summary?.()) + note('BOOKMARKS', bookmarks?.());
}

/** A build writes each module to the index of its source, and again to the merged ones. */
export const moduleNotes = oncePer(
  ({ summary, sml }: ModuleInfo) =>
    note('SUMMARY', summary?.()) + note('SML', sml && new Encoder(sml()).module()),
);

function note(keyword: string, items: readonly unknown[] = []): string {
  return items.length === 0 ? '' : `${NOTE}@${keyword} ${JSON.stringify(items)}\n`;
}

class Encoder {
  constructor(private readonly sml: ModuleSml) {}

  module(): unknown[] {
    const { signature, argument } = this.sml;
    return trimmed([this.signature(signature), argument && this.signature(argument)]);
  }

  private signature(signature: SignatureExpression): unknown[] {
    const { kind, whereTypes, whereStructures = [] } = signature;
    const specs = kind === 'specs' ? signature.specs.flatMap((spec) => this.spec(spec)) : 0;
    const wheres = [
      ...whereTypes.map(({ name, parameters, definition }) => [use(name), parameters, type(definition)]),
      ...whereStructures.map(({ name, definition }) => [use(name), use(definition)]),
    ];
    return [kind === 'named' ? use(signature.name) : specs, ...wheres];
  }

  private spec(spec: Spec): unknown[][] {
    switch (spec.kind) {
      case 'values':
        return spec.values.map((value) => ['val', this.binder(value.name), type(value.type)]);
      case 'type':
        return [[spec.equality ? 'eqtype' : 'type', ...this.abbreviation(spec)]];
      case 'datatypes': {
        const datatypes = spec.datatypes.map(({ name, parameters, constructors, compact }) => [
          this.binder(name),
          parameters,
          constructors.map((each) => this.carrier(each)),
          ...(compact ? [1] : []),
        ]);
        return [['datatype', datatypes, ...spec.withtypes.map((each) => this.abbreviation(each))]];
      }
      case 'replication':
        return [['replicate', this.binder(spec.name), use(spec.original)]];
      case 'exception':
        return [['exception', ...this.carrier(spec)]];
      case 'structure': {
        const { name, signature, definition } = spec;
        return [
          trimmed(['structure', this.binder(name), this.signature(signature), definition && use(definition)]),
        ];
      }
      case 'include':
        return [['include', this.signature(spec.signature)]];
      case 'sharing':
        return [[spec.of === 'types' ? 'sharing type' : 'sharing', ...spec.names.map(use)]];
      case 'extension':
        return [['text', spec.text]];
      case 'blank-line':
        return [];
    }
  }

  private abbreviation({ name, parameters, definition }: TypeDescription): unknown[] {
    return trimmed([this.binder(name), parameters, definition && type(definition)]);
  }

  private carrier(description: ConstructorDescription): unknown[] {
    return trimmed([this.binder(description.name), description.type && type(description.type)]);
  }

  private binder(name: Binder): unknown {
    const { text, spelling } = name;
    const summary = this.sml.summaryOf(name);
    return summary.length === 0 && spelling === undefined ? text : trimmed([text, summary, spelling]);
  }
}

function type(node: Type): unknown {
  switch (node.kind) {
    case 'variable':
      return node.name;
    case 'constructor':
      return node.arguments.length === 0 ? use(node.name) : [use(node.name), ...node.arguments.map(type)];
    case 'tuple':
      return ['*', ...node.items.map(type)];
    case 'record':
      return ['{}', ...node.fields.map((field) => [field.label, type(field.type)])];
    case 'function':
      return ['->', type(node.from), type(node.to)];
    case 'unstated':
    case 'malformed':
      return [`(${node.kind})`, node.text];
  }
}

function use(name: Name): unknown {
  if (!isNameReference(name)) return name.text;
  const { text, refersTo, home, manual, linked } = name;
  return {
    [refersTo]: text,
    home: home && [home.kind, ...home.path],
    manual: manual && trimmed([manual.entity, manual.value]),
    nolink: linked ? undefined : 1,
  };
}

/** Without its last item, if that is absent. */
function trimmed(items: unknown[]): unknown[] {
  if (items.at(-1) === undefined) items.pop();
  return items;
}
