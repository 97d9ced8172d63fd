import { posix } from 'node:path';
import { addTo } from '../../base/lists.ts';
import { compareText, unusedName } from '../../base/text.ts';
import type { Document, Interface, Section } from '../../document/document.ts';
import type { Binder, Module } from '../../document/modules.ts';
import { moduleKey } from '../../modules/denote/bindings.ts';
import { sharedFolders } from '../../modules/denote/file-order.ts';
import { headingOf } from './headings.ts';
import type { CodeInterface } from './interfaces.ts';

/** The module that a page is named after. */
interface PageSubject {
  readonly kind: Module['kind'];
  readonly name: Binder;
}

const SUFFIXES = { structure: '', signature: '-sig', functor: '-fn' } as const;
/** The names of the site's own pages, the merged indexes and Windows's devices. */
const RESERVED = /^(?:index(?:-\w+)?|toc|html|latex|master|con|prn|aux|nul|com\d|lpt\d)$/i;
const LONGEST_STEM = 80;

/**
 * A page for each module, in the folder of its source. A signature shares the page of its only implementation, and
 * a twin that of a namesake in its folder.
 */
export function modulePages(interfaces: readonly CodeInterface[], names: ModulePageNames): Document[] {
  const hosts = hostsOf(interfaces);
  const keys = new Map<string, PageSubject>();
  const contents = new Map<string, (Interface | Section)[]>();
  // What a page is named after comes first on it.
  const rank = ({ content, declaration }: CodeInterface): number =>
    content.kind === 'section' ? 2 : Number(declaration.kind === 'signature');
  for (const { declaration, content } of interfaces.toSorted((a, b) => rank(a) - rank(b))) {
    const host = hosts.get(moduleKey(declaration.kind, declaration.name.text)) ?? declaration;
    const folder = folderOf(declaration);
    const namesake = keys.get(moduleKey(host.kind, host.name.text));
    const isApart = content.kind === 'section' && folderOf(namesake ?? declaration) !== folder;
    const subject = isApart ? declaration : host;
    const key = moduleKey(subject.kind, subject.name.text) + (isApart ? ` in ${folder}` : '');
    const isRetitled =
      content.kind === 'interface' && subject.kind === 'structure' && declaration.kind === 'signature';
    if (!keys.has(key)) keys.set(key, subject);
    addTo(
      contents,
      key,
      isRetitled ? { ...content, ...headingOf('structure', subject.name.text, subject.name.at) } : content,
    );
  }
  const shared = sharedFolders([...keys.values()].map(({ name }) => name.at.source.path)).length;
  const signatureFiles = new ModulePageNames();
  return [...keys]
    .sort(([a], [b]) => compareText(a, b))
    .map(([key, { kind, name }]) => {
      const folders = name.at.source.path.split('/').slice(shared, -1);
      const content = (contents.get(key) ?? []).map((each) =>
        withSignatureFile(each, folders, signatureFiles),
      );
      return pageOf(names.take(folders, name.text + SUFFIXES[kind]), content);
    })
    .sort((a, b) => compareText(a.name, b.name));
}

function folderOf({ name }: PageSubject): string {
  return posix.dirname(name.at.source.path);
}

/** Names the file that `--to sigs` writes a signature to, in its page's folder. A `funsig` is no signature. */
function withSignatureFile(
  content: Interface | Section,
  folders: readonly string[],
  files: ModulePageNames,
): Interface | Section {
  if (content.kind !== 'interface') return content;
  const modules = content.modules.map((module) => {
    if (module.kind !== 'signature' || module.asWritten) return module;
    const { text, at } = module.name;
    const value = `${posix.basename(files.take(folders, text))}.sig`;
    return { ...module, body: { ...module.body, file: { entity: text, value, at } } };
  });
  return { ...content, modules };
}

/** For a module that is shown on the page of another, by `moduleKey`, the subject of that page. */
function hostsOf(interfaces: readonly CodeInterface[]): Map<string, PageSubject> {
  const modules = interfaces.flatMap(({ content }) => (content.kind === 'interface' ? content.modules : []));
  const users = new Map<string, PageSubject[]>();
  for (const module of modules) {
    if (module.kind === 'signature')
      for (const { name } of module.instances) addTo(users, module.name.text, { kind: 'structure', name });
    else if (module.signature.kind === 'named') addTo(users, module.signature.name.text, module);
  }
  const hosts = new Map<string, PageSubject>();
  for (const [signature, [only, ...others]] of users)
    if (only && others.length === 0) hosts.set(moduleKey('signature', signature), only);
  return hosts;
}

export function pageOf(name: string, content: readonly (Interface | Section)[]): Document {
  const [first] = content;
  if (!first) throw new Error(`the page ${name} has no content`);
  const body = content.map((each, ordinal) => ({ ...each, ordinal }));
  return {
    name,
    source: first.at.source,
    syntax: 'code',
    title: first.title,
    authors: [],
    copyrights: [],
    body,
  };
}

/** Gives names that are safe in a URL, a Makefile and TeX, and distinct even on a disk that ignores case. */
export class ModulePageNames {
  private readonly taken: Set<string>;

  constructor(taken: Iterable<string> = []) {
    this.taken = new Set(Array.from(taken, (name) => name.toLowerCase()));
  }

  take(folders: readonly string[], stem: string): string {
    const steps = folders
      .filter((folder) => folder !== '..' && folder !== '')
      .map((folder) => safeStep(folder).toLowerCase());
    const wanted = [...steps, safeStep(stem.replaceAll("'", '-prime'))].join('/');
    const name = unusedName(wanted, (name) => this.taken.has(name.toLowerCase()));
    this.taken.add(name.toLowerCase());
    return name;
  }
}

function safeStep(text: string): string {
  const words = text.normalize('NFD').replace(/\p{M}/gu, '').slice(0, LONGEST_STEM).match(/\w+/g);
  const step = words?.join('-') ?? 'folder';
  return RESERVED.test(step) ? `${step}_` : step;
}
