import { posix } from 'node:path';
import { addTo } from '../../base/lists.ts';
import { SourceFile } from '../../base/source-file.ts';
import { compareText } from '../../base/text.ts';
import type { Content, Copyright, Document, Interface, Section } from '../../document/document.ts';
import type { Module } from '../../document/modules.ts';
import type { EntityValue } from '../../document/text.ts';
import { divisionsOf } from '../../document/walk.ts';
import { sharedFolders } from '../../modules/denote/file-order.ts';
import { withSkeleton } from './skeleton.ts';

/** Names that the site's own pages, the merged indexes and the book's root file have. */
const TAKEN = /^(?:index(?:-\w+)?|toc|search|html|latex|master)$/;
const TELLS_NOTHING = /^(?:|\.+|src|lib|sml|sources?|code|main)$/i;

/** A module's interface, or the section that quotes a module whose name another has. */
export type ModulePart = Interface | Section;

export interface PageDesign {
  readonly name: string;
  readonly copyrights: readonly Copyright[];
  /** The entity for the file that its signatures are extracted to. With a value, the page declares it. */
  readonly file: Pick<EntityValue, 'entity' | 'value'> | undefined;
}

export function moduleOf(part: Content): Module | undefined {
  return part.kind === 'interface' ? part.modules[0] : undefined;
}

export function pageOf(parts: readonly ModulePart[], design: PageDesign): Document {
  const { name, copyrights } = design;
  const at = parts[0]?.at ?? new SourceFile(name, '').at(0);
  const file = design.file && { ...design.file, at };
  const body = parts.map((part) =>
    part.kind === 'section'
      ? part
      : withSkeleton({ ...part, modules: part.modules.map((each) => withFile(each, file)) }),
  );
  const title = { text: titleOf(parts, posix.basename(name)) };
  return { name, source: at.source, syntax: 'code', title, authors: [], copyrights, body };
}

/** The suffix keeps a signature called LT or PI from hiding a predefined entity. */
export function signatureFile(page: string): { entity: string; value: string } {
  const stem = posix.basename(page);
  const name = stem.replace(/[^\w-]/g, '-').replace(/^(?![a-z])/i, 'X');
  return { entity: `${name.toUpperCase()}-SIG`, value: `${stem}.sig` };
}

function withFile(module: Module, file: EntityValue | undefined): Module {
  if (module.kind === 'signature') return { ...module, body: { ...module.body, file } };
  const { signature } = module;
  return signature.kind === 'body' && signature.name
    ? { ...module, signature: { ...signature, file } }
    : module;
}

/** After the module that the file is named for, else the last signature, else the first module. */
function titleOf(parts: readonly ModulePart[], stem: string): string {
  const letters = (text: string): string => text.toLowerCase().replace(/[^a-z\d']/g, '');
  const modules = parts.flatMap((part) => moduleOf(part) ?? []);
  const main =
    modules.find(
      (module) => module.kind !== 'signature' && module.signature.kind === 'body' && module.signature.name,
    ) ??
    modules.find(({ name }) => letters(name.text) === letters(stem)) ??
    modules.findLast(({ kind }) => kind === 'signature') ??
    modules[0];
  if (!main) return parts[0]?.title.text ?? stem;
  const others = modules.filter(({ name }) => name.text !== main.name.text);
  if (others.length === 0) return `The ${main.name.text} ${main.kind}`;
  return `${main.name.text} and ${others.length === 1 ? others[0]?.name.text : 'related modules'}`;
}

/** A name that is safe in a URL, a Makefile and TeX, and the same on every file system. */
export function safeStem(name: string): string {
  const words = name
    .normalize('NFD')
    .replace(/[\u0300-\u036F]/g, '')
    .slice(0, 80)
    .toLowerCase()
    .match(/[a-z\d_]+/g);
  return words?.join('-') ?? 'module';
}

/** Pages mirror the sources' folders, and sources such as `set.sig` and `Set.fun` share a page. */
export class SkeletonNames {
  private readonly common: readonly string[];

  constructor(parts: readonly ModulePart[]) {
    this.common = sharedFolders(parts.map(({ at }) => at.source.path));
  }

  get libraryTitle(): string {
    const name = this.common.findLast((folder) => !TELLS_NOTHING.test(folder));
    return name === undefined ? 'Library reference' : `The ${name} library`;
  }

  /** `folder` is where the pages of its neighbours are, if there are any yet. */
  of({ at }: ModulePart, folder?: string): string {
    const steps = at.source.path.split('/').slice(this.common.length);
    const file = steps.pop() ?? '';
    const stem = safeStem(posix.basename(file, posix.extname(file)));
    const mirrored = steps.filter((step) => step !== '..' && step !== '').map(safeStem);
    const name = posix.join(...(folder === undefined ? mirrored : [folder]), stem);
    return TAKEN.test(name) ? `${name}_` : name;
  }
}

/** Those of one page: by file, and first the files that open with a signature. */
export function inPageOrder(parts: readonly ModulePart[]): ModulePart[] {
  const byFile = new Map<string, ModulePart[]>();
  for (const part of parts) addTo(byFile, part.at.source.path, part);
  const lacksSignature = ([first]: ModulePart[]): number =>
    Number(!first || moduleOf(first)?.kind !== 'signature');
  return [...byFile]
    .sort(([pathA, a], [pathB, b]) => lacksSignature(a) - lacksSignature(b) || compareText(pathA, pathB))
    .flatMap(([, list]) => list);
}

/** The SML files that a page's modules and instances are in. */
export function sourcesOf({ body }: Document): string[] {
  const places = divisionsOf(body).flatMap((part) => {
    const module = moduleOf(part);
    return [part, ...(module?.kind === 'signature' ? module.instances.map(({ name }) => name) : [])];
  });
  return [...new Set(places.map(({ at }) => at.source.path))].sort(compareText);
}
