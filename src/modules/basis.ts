import { remembered } from '../base/once.ts';
import type { NameKind } from '../document/text.ts';
import type {
  Body,
  Info,
  Named,
  NamedBody,
  Outline,
  SignatureInfo,
  StructureInfo,
  TypeInfo,
} from '../info/model.ts';
import { FUNCTORS, SIGNATURES, TOP_LEVEL } from './basis-table.ts';

/** A line of the table, and the text of the lines indented under it. */
interface Row {
  readonly first: string;
  readonly rest: readonly string[];
  readonly under: string;
}

const COMPARISON = /[<>]=?/g;

function rowOf(text: string): Row {
  const end = text.indexOf('\n');
  const words = (end < 0 ? text : text.slice(0, end)).split(' ');
  return { first: words.shift() ?? '', rest: words, under: end < 0 ? '' : text.slice(end) };
}

function rows(table: string): Row[] {
  return table
    .trim()
    .split(/\n(?! )/)
    .map(rowOf);
}

/** The Basis manual writes `<` and `>` as entities, and its anchors show that. */
function member(name: string): Named {
  const spelling = name.replace(
    COMPARISON,
    (sign) => `\\|@${sign.startsWith('<') ? 'LT' : 'GT'}${sign.endsWith('=') ? 'E' : ''}\\|`,
  );
  return spelling === name ? { name } : { name, spelling };
}

function named(name: string): NamedBody {
  return { kind: 'named', name };
}

/** A run looks into few outlines, so each is read when it is first asked for. */
function withOutline<T extends object>(owner: T, table: string): T & { readonly outline: Outline } {
  let outline: Outline | undefined;
  return {
    ...owner,
    get outline(): Outline {
      outline ??= outlineOf(table);
      return outline;
    },
  };
}

function written(table: string): Body {
  return withOutline({ kind: 'outline' } as const, table);
}

function typesOf({ first: form, rest }: Row): TypeInfo[] {
  if (form === 'type' || form === 'eqtype') return rest.map((name) => ({ name, form, constructors: [] }));
  const [name = '', ...constructors] = rest;
  return form === 'datatype' ? [{ name, form, constructors: constructors.map(member) }] : [];
}

function outlineOf(table: string): Outline {
  const specs = rows(table.replaceAll('\n  ', '\n'));
  const specified = (keyword: string): Row[] => specs.filter(({ first }) => first === keyword);
  const names = (keyword: string): string[] => specified(keyword).flatMap(({ rest }) => rest);
  return {
    includes: names('include').map(named),
    structures: specified('structure').map(({ rest: [name = '', signature], under }) => ({
      name,
      body: signature === undefined ? written(under) : named(signature),
    })),
    types: specs.flatMap(typesOf),
    exceptions: names('exception').map(member),
    values: names('val').map(member),
  };
}

/**
 * The Basis Library's modules. Its published pages depart from our anchors in three ways: a member of a
 * substructure has no path in its anchor, a substructure has no anchor of its own, and a structure
 * with a page to itself, such as `OS.Path`, is anchored by its last name alone.
 */
export function basisInfo(): Info {
  const signatures: SignatureInfo[] = [];
  const structures: StructureInfo[] = [];
  for (const { first: file, rest, under } of rows(SIGNATURES)) {
    const body = named(rest[0] ?? '');
    signatures.push(withOutline({ name: body.name, file }, under));
    for (const name of rest.slice(1)) structures.push({ name, file, body });
  }
  return {
    files: [],
    anchors: [],
    labels: [],
    signatures,
    structures,
    functors: rows(FUNCTORS).map(({ first: file, rest: [name = '', result = ''], under }) => ({
      name,
      file,
      argument: written(under),
      body: named(result),
    })),
  };
}

const topLevelHomes = new Map<NameKind, Map<string, string>>();

/** The structure that holds a top-level name. It is empty for the few, like `ref`, that none holds. */
export function basisTopLevel(kind: NameKind, name: string): string | undefined {
  const homes = remembered(topLevelHomes, kind, () => {
    const lists = Object.entries(TOP_LEVEL[kind] ?? {});
    return new Map(lists.flatMap(([home, names]) => names.split(' ').map((each) => [each, home])));
  });
  return homes.get(name);
}
