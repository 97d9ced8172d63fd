import type { Diagnostics } from '../../base/diagnostics.ts';
import { addTo } from '../../base/lists.ts';
import { describeLocation } from '../../base/source-file.ts';
import type { Interface, Section } from '../../document/document.ts';
import type { Instance, StructureModule } from '../../document/modules.ts';
import type { Block } from '../../document/text.ts';
import { moduleKey } from '../../modules/denote/bindings.ts';
import type { Declaration } from '../../syntax/sml/ast.ts';
import { renamedBy } from '../../syntax/sml/body.ts';
import type { SmlFile } from '../../syntax/sml/parse-file.ts';
import type { ModuleComments } from '../comments/read-comments.ts';
import { type PublicModule, PublicModules } from './exports.ts';
import { headingOf, plainInlines, sameText } from './headings.ts';
import { type BodyComments, Implementations } from './implementations.ts';
import type { CodeLibrary, CodeOptions } from './library.ts';
import { moduleOf } from './module.ts';
import { referenceTo } from './origins.ts';
import { CodeSources } from './sources.ts';

/** The documentation of one module. */
export interface CodeInterface {
  /** It bears the exported name. */
  readonly declaration: Declaration;
  readonly file: SmlFile;
  /** A section quotes a module that differs from another of its name. Ordinals are all 0. */
  readonly content: Interface | Section;
}

const QUOTE_WIDTH = 72;

/** The exported modules and the signatures that they need, in the order of the files. */
export function readInterfaces(
  library: CodeLibrary,
  options: CodeOptions,
  diagnostics: Diagnostics,
): CodeInterface[] {
  const sources = new CodeSources(library, options, diagnostics);
  return interfacesOf(sources, new PublicModules(sources));
}

export function interfacesOf(sources: CodeSources, modules: PublicModules): CodeInterface[] {
  const found: CodeInterface[] = [];
  const implementations = new Implementations(sources, modules);
  // Reading a module may add the signatures that it needs to this list.
  for (const module of modules.all) {
    // With `instances`, a signature may gain another implementation later, so no comments are taken from its only
    // one.
    const inBody = sources.options.instances ? undefined : implementations.commentsFor(module.declaration);
    const content = sources.diagnostics.attempt(() => interfaceOf(module, sources, modules, inBody));
    if (!content || sources.options.omit?.has(moduleKey(module.kind, module.name))) continue;
    const place = (declaration: Declaration): Omit<CodeInterface, 'content'> => ({
      declaration: { ...declaration, name: { ...declaration.name, text: module.name } },
      file: sources.fileAt(declaration.name.at),
    });
    found.push({ ...place(module.declaration), content });
    for (const twin of module.twins.filter((each) => !modules.areAlike(each, module.declaration)))
      found.push({ ...place(twin), content: quoteTwin(twin, module, sources, modules) });
  }
  const positions = new Map(sources.library.files.map((file, index) => [file, index]));
  const position = ({ file }: CodeInterface): number => positions.get(file) ?? 0;
  found.sort(
    (a, b) => position(a) - position(b) || a.declaration.name.at.offset - b.declaration.name.at.offset,
  );
  return withInstances(found, sources.options.instances === 'all');
}

function interfaceOf(
  module: PublicModule,
  sources: CodeSources,
  modules: PublicModules,
  inBody: BodyComments | undefined,
): Interface {
  const { kind, name, declaration, twins } = module;
  const described = [declaration, ...twins.filter((twin) => modules.areAlike(twin, declaration))];
  const renamed = renamedBy(declaration);
  const hidden = renamed && modules.isPrivate(renamed) && sources.denotations.declarationOf(renamed);
  // What is said of a private module is shown under the public name for it.
  if (hidden && kind !== 'signature') described.push(hidden);
  const comments = described.map((each) => sources.commentsAt(each.name.at).onModule(each));
  const merged = (part: keyof ModuleComments): Block[] =>
    comments
      .map((each) => each[part])
      .filter((blocks, index, all) => all.findIndex((other) => sameText(other, blocks)) === index)
      .flat();
  return {
    kind: 'interface',
    ...headingOf(kind, name, declaration.name.at),
    seeAlso: [],
    introduction: merged('introduction'),
    modules: [moduleOf(module, sources, modules, inBody)],
    discussion: merged('discussion'),
  };
}

/** A manual can index only one module of a name. */
function quoteTwin(
  twin: Declaration,
  module: PublicModule,
  sources: CodeSources,
  modules: PublicModules,
): Section {
  const { kind, name, declaration } = module;
  const { at } = twin.name;
  const message = `another ${kind} ${name} is at ${describeLocation(declaration.name.at)}, so this one is only quoted; leave one of them out`;
  const isVariant = sources.library.exports?.some((each) => each.declaration === twin && each.isVariant);
  if (!isVariant) sources.diagnostics.warning('duplicate-module', at, message);
  const { introduction, discussion } = sources.commentsAt(at).onModule(twin);
  const { spans } = sources.fileAt(at);
  const signature = twin.kind === 'signature' ? undefined : twin.ascription?.signature;
  if (signature?.kind === 'named') modules.needSignature(signature.name);
  // A signature that is written out is quoted from the source, for its comments.
  const written = twin.kind === 'signature' ? twin : signature?.kind === 'specs' && signature;
  const [start, end] = [spans.get(twin)?.start, written && spans.get(written)?.end];
  const code =
    start !== undefined && end ? at.source.text.slice(start, end) : modules.outlineOf(twin, QUOTE_WIDTH);
  const content: Block[] = [
    ...introduction,
    {
      kind: 'paragraph',
      content: [
        ...plainInlines(`This ${kind} is in ${at.source.path}. Another has the same name: `, at),
        referenceTo(kind, name, twin.name),
        ...plainInlines('.', at),
      ],
    },
    { kind: 'code-block', language: 'sml', content: plainInlines(code, at), at },
    ...discussion,
  ];
  return { kind: 'section', ...headingOf(kind, name, at), numbered: true, inContents: true, content };
}

/** Moves structures onto the interfaces of their signatures: all that can be, or each sole implementation. */
function withInstances(found: readonly CodeInterface[], all: boolean): CodeInterface[] {
  const implementations = new Map<string, Interface[]>();
  for (const { content } of found) {
    const module = content.kind === 'interface' ? content.modules[0] : undefined;
    if (
      content.kind === 'interface' &&
      module &&
      module.kind !== 'signature' &&
      module.signature.kind === 'named'
    )
      addTo(implementations, module.signature.name.text, content);
  }
  const moved = new Set<Interface | Section>();
  const withTheirs = found.map((each): CodeInterface => {
    const { content } = each;
    const module = content.kind === 'interface' ? content.modules[0] : undefined;
    if (content.kind !== 'interface' || module?.kind !== 'signature') return each;
    const users = implementations.get(module.name.text) ?? [];
    const [sole] = users;
    // Afterthoughts on the structure must not come before what its signature says.
    const defers =
      !all && users.length === 1 && content.introduction.length > 0 && sole?.introduction.length === 0;
    const instances = (all || users.length === 1 ? users : []).flatMap((user) => {
      const [structure] = user.modules;
      if (structure?.kind !== 'structure') return [];
      moved.add(user);
      return instanceOf(structure, defers ? [] : [...user.introduction, ...user.discussion]);
    });
    const discussion = [...content.discussion, ...(defers && moved.has(sole) ? sole.discussion : [])];
    return { ...each, content: { ...content, discussion, modules: [{ ...module, instances }] } };
  });
  return withTheirs.filter(({ content }) => !moved.has(content));
}

function instanceOf({ name, opaque, signature, origin }: StructureModule, body: readonly Block[]): Instance {
  const { whereTypes = [], whereStructures } = signature;
  return {
    name,
    opaque,
    whereTypes,
    whereStructures,
    origin,
    comment: body.length > 0 ? [{ prototypes: [], body }] : [],
  };
}
