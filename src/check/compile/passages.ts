import type { Document, Interface } from '../../document/document.ts';
import type { Comment, Module, Signature } from '../../document/modules.ts';
import { TOP_LEVEL_NAME } from '../../document/names.ts';
import type { Block } from '../../document/text.ts';
import { bodiesOf, divisionsOf, groupsOf, groupsWithin, isBlock } from '../../document/walk.ts';
import type { Name } from '../../syntax/sml/ast.ts';
import { mustExist } from '../documented.ts';

/** What is in scope for the code in some prose. */
export interface PassageScope {
  /** Structures, from the outermost in. */
  readonly opened: readonly string[];
  /** What the page describes, if there is no structure to open: a functor, or a signature with no instance. */
  readonly unavailable: ReadonlySet<string>;
}

export interface Passage {
  readonly comment: Comment;
  readonly setting: PassageScope;
}

const TOP_LEVEL: PassageScope = { opened: [], unavailable: new Set() };

/** All the prose of a document that may hold examples or prototypes. */
export function passagesOf(document: Document): Passage[] {
  const divisions = divisionsOf(document.body);
  const blocks = [document.body, ...divisions.map((item) => (item.kind === 'section' ? item.content : []))]
    .flat()
    .filter(isBlock);
  const interfaces = divisions.filter((item) => item.kind === 'interface');
  return [prose(blocks, TOP_LEVEL), ...interfaces.flatMap(interfacePassages)];
}

/** The first line of a trial. */
export function opening({ opened }: PassageScope): string {
  return opened.length > 0 ? `open ${opened.join(' ')}` : '';
}

/** `OS` and `OS.Path`, for `OS.Path`. */
export function enclosingStructures(name: string): string[] {
  return name.split('.').map((_, index, path) => path.slice(0, index + 1).join('.'));
}

function prose(body: readonly Block[], setting: PassageScope): Passage {
  return { comment: [{ prototypes: [], body }], setting };
}

function interfacePassages({ introduction, modules, discussion }: Interface): Passage[] {
  const [first] = modules;
  return [
    prose([...introduction, ...discussion], first ? settingOf(first) : TOP_LEVEL),
    ...modules.flatMap((module) => {
      const setting = settingOf(module);
      const instances = module.kind === 'signature' ? module.instances : [];
      return [
        ...bodiesOf(module).flatMap((body) => specPassages(body, setting)),
        ...instances.map(({ name, comment }) => ({ comment, setting: settingOf(module, name.text) })),
      ];
    }),
  ];
}

function settingOf(module: Module, structure = structureOf(module)): PassageScope {
  if (structure !== undefined && !structure.includes('{'))
    return { ...TOP_LEVEL, opened: enclosingStructures(structure) };
  const names = bodiesOf(module)
    .flatMap(groupsWithin)
    .flatMap(({ specs }) => specs)
    .flatMap((spec): readonly { name: Name }[] =>
      spec.kind === 'datatype' ? spec.constructors : 'name' in spec ? [spec] : [],
    );
  return { opened: [], unavailable: new Set(names.map(({ name }) => name.text)) };
}

function structureOf(module: Module): string | undefined {
  if (module.kind === 'functor' || module.name.text === TOP_LEVEL_NAME) return undefined;
  return (module.kind === 'structure' ? module : (module.instances.find(mustExist) ?? module.instances[0]))
    ?.name.text;
}

function specPassages(signature: Signature, setting: PassageScope): Passage[] {
  const innermost = setting.opened.at(-1);
  const inside = (name: string): PassageScope =>
    innermost === undefined ? setting : { ...setting, opened: [...setting.opened, `${innermost}.${name}`] };
  const notes = signature.kind === 'body' ? signature.entries.filter((entry) => entry.kind === 'note') : [];
  const groups = groupsOf(signature).flatMap(({ specs, comment }) => [
    { comment, setting },
    ...specs.flatMap((spec) => {
      if (spec.kind === 'structure') return specPassages(spec.signature, inside(spec.name.text));
      return spec.kind === 'datatype'
        ? spec.constructors.map((each) => ({ comment: each.comment, setting }))
        : [];
    }),
  ]);
  return [...notes.map(({ body }) => prose(body, setting)), ...groups];
}
