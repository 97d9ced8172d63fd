import { checkNesting } from '../base/limits.ts';
import { type Lazy, once } from '../base/once.ts';
import type { Location } from '../base/source-file.ts';
import type { Binder } from '../document/modules.ts';
import { withinLimit } from '../document/names.ts';
import type { NameReference } from '../document/text.ts';
import type {
  ConstructorDescription,
  DatatypeDescription,
  Name,
  SignatureExpression,
  Spec,
  Type,
  TypeDescription,
} from '../syntax/sml/ast.ts';
import type { FileInfo, ModuleInfo, ModuleSml, Summary } from './model.ts';
import { badInfo } from './tokens.ts';

// The `#:` lines of docs/info-format.md, each parsed when it is asked for. This file mirrors write-notes.ts.

type Notes = readonly Location[] | undefined;

const HOMES = ['top', 'signature', 'structure', 'functor'] as const;
const REFERENTS = ['type', 'signature', 'structure', 'functor-argument', 'any'] as const;

export function readFileNotes(notes: Notes): Pick<FileInfo, 'summary' | 'bookmarks'> {
  return { summary: note(notes, '@SUMMARY ', 'summary'), bookmarks: note(notes, '@BOOKMARKS ', 'texts') };
}

export function readModuleNotes(notes: Notes): Pick<ModuleInfo, 'summary' | 'sml'> {
  return { summary: note(notes, '@SUMMARY ', 'summary'), sml: note(notes, '@SML ', 'module') };
}

function note<Form extends 'texts' | 'summary' | 'module'>(
  notes: Notes,
  keyword: string,
  form: Form,
): Lazy<ReturnType<NoteDecoder[Form]>> | undefined {
  const at = notes?.find(({ source, offset }) => source.text.startsWith(keyword, offset));
  return (
    at && once(() => new NoteDecoder(at)[form](parse(at, keyword.length)) as ReturnType<NoteDecoder[Form]>)
  );
}

function parse(at: Location, skipped: number): unknown {
  const { source, offset } = at;
  const end = source.text.indexOf('\n', offset);
  try {
    return JSON.parse(source.text.slice(offset + skipped, end < 0 ? undefined : end));
  } catch {
    return damaged(at);
  }
}

function damaged(at: Location): never {
  throw badInfo(at, 'this line is damaged');
}

class NoteDecoder {
  private readonly summaries = new Map<Name, Summary>();

  constructor(private readonly at: Location) {}

  texts(data: unknown): string[] {
    return this.list(data).map((item) => this.text(item));
  }

  summary(data: unknown): Summary {
    return this.list(data).map((run) => {
      if (typeof run === 'string') return run;
      const [kind, name] = this.list(run);
      return [kind === 'page' ? kind : 'label', this.text(name)];
    });
  }

  module(data: unknown): ModuleSml {
    const [signature, argument] = this.list(data);
    return {
      signature: this.signature(signature, 0),
      argument: argument === undefined ? undefined : this.signature(argument, 0),
      summaryOf: (member) => this.summaries.get(member) ?? [],
    };
  }

  private signature(data: unknown, depth: number): SignatureExpression {
    checkNesting(depth, this.at, 'signatures');
    const [head, ...rest] = this.list(data);
    const wheres = rest.map((where) => this.list(where));
    const realizations = {
      whereTypes: wheres
        .filter(({ length }) => length !== 2)
        .map(([name, parameters, definition]) => ({
          name: this.use(name),
          parameters: this.texts(parameters),
          definition: this.type(definition, 0),
        })),
      whereStructures: wheres
        .filter(({ length }) => length === 2)
        .map(([name, definition]) => ({ name: this.use(name), definition: this.use(definition) })),
    };
    if (head === 0) return { kind: 'elided', ...realizations };
    if (!Array.isArray(head)) return { kind: 'named', name: this.use(head), ...realizations };
    return { kind: 'specs', specs: head.map((spec) => this.spec(spec, depth)), ...realizations };
  }

  private spec(data: unknown, depth: number): Spec {
    const [tag, ...items] = this.list(data);
    const [first, second, third] = items;
    switch (tag) {
      case 'val':
        return { kind: 'values', values: [{ name: this.binder(first), type: this.type(second, 0) }] };
      case 'type':
      case 'eqtype':
        return { kind: 'type', equality: tag === 'eqtype', ...this.abbreviation(items) };
      case 'datatype':
        return {
          kind: 'datatypes',
          datatypes: this.list(first).map((each) => this.datatype(each)),
          withtypes: items.slice(1).map((each) => this.abbreviation(each)),
        };
      case 'replicate':
        return { kind: 'replication', name: this.binder(first), original: this.use(second) };
      case 'exception':
        return { kind: 'exception', ...this.carrier(items) };
      case 'structure': {
        const definition = third === undefined ? undefined : this.use(third);
        return {
          kind: tag,
          name: this.binder(first),
          signature: this.signature(second, depth + 1),
          definition,
        };
      }
      case 'include':
        return { kind: tag, signature: this.signature(first, depth + 1) };
      case 'sharing':
      case 'sharing type': {
        const names = items.map((name) => this.use(name));
        return { kind: 'sharing', of: tag === 'sharing' ? 'structures' : 'types', names };
      }
      case 'text':
        return { kind: 'extension', text: this.text(first), at: this.at };
      default:
        return damaged(this.at);
    }
  }

  private abbreviation(data: unknown): TypeDescription {
    const [name, parameters, type] = this.list(data);
    const definition = type === undefined ? undefined : this.type(type, 0);
    return { name: this.binder(name), parameters: this.texts(parameters), definition };
  }

  private datatype(data: unknown): DatatypeDescription {
    const [name, parameters, carriers, compact] = this.list(data);
    const constructors = this.list(carriers).map((each) => this.carrier(each));
    return {
      name: this.binder(name),
      parameters: this.texts(parameters),
      constructors,
      compact: compact === 1,
    };
  }

  private carrier(data: unknown): ConstructorDescription {
    const [name, type] = this.list(data);
    return { name: this.binder(name), type: type === undefined ? undefined : this.type(type, 0) };
  }

  private type(data: unknown, depth: number): Type {
    checkNesting(depth, this.at, 'types');
    if (typeof data === 'string' && data.startsWith("'")) return { kind: 'variable', name: data };
    if (!Array.isArray(data)) return { kind: 'constructor', name: this.use(data), arguments: [] };
    const [head, ...rest] = data;
    const inner = (item: unknown): Type => this.type(item, depth + 1);
    switch (head) {
      case '->':
        return { kind: 'function', from: inner(rest[0]), to: inner(rest[1]) };
      case '*':
        return { kind: 'tuple', items: rest.map(inner) };
      case '{}': {
        const rows = rest.map((row) => this.list(row));
        return {
          kind: 'record',
          fields: rows.map(([label, type]) => ({ label: this.text(label), type: inner(type) })),
        };
      }
      case '(unstated)':
        return { kind: 'unstated', text: this.text(rest[0]) };
      case '(malformed)':
        return { kind: 'malformed', text: this.text(rest[0]) };
      default:
        return { kind: 'constructor', name: this.use(head), arguments: rest.map(inner) };
    }
  }

  private binder(data: unknown): Binder {
    const { at } = this;
    if (typeof data === 'string') return { text: data, at };
    const [text, summary, spelling] = this.list(data);
    const binder = {
      text: this.text(text),
      at,
      spelling: spelling === undefined ? undefined : this.text(spelling),
    };
    this.summaries.set(binder, this.summary(summary));
    return binder;
  }

  private use(data: unknown): Name | NameReference {
    const { at } = this;
    if (typeof data === 'string') return { text: withinLimit(data, at), at };
    const fields: Record<string, unknown> = { ...(data as object) };
    const refersTo = REFERENTS.find((kind) => kind in fields) ?? damaged(at);
    const [home, ...path] = this.texts(fields.home ?? []);
    const [entity, value] = this.texts(fields.manual ?? []);
    const kind = HOMES.find((each) => each === home);
    checkNesting(path.length, at, 'the structures in this name');
    return {
      kind: 'name-reference',
      text: withinLimit(this.text(fields[refersTo]), at),
      at,
      refersTo,
      home: kind && { kind, path },
      manual: entity === undefined ? undefined : { entity, value, at },
      linked: !fields.nolink,
      indexed: false,
    };
  }

  private list(data: unknown): unknown[] {
    return Array.isArray(data) ? data : damaged(this.at);
  }

  private text(data: unknown): string {
    return typeof data === 'string' ? data : damaged(this.at);
  }
}
