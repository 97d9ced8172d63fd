import { collapseSpace } from '../../base/text.ts';
import type { Content, Document, Interface } from '../../document/document.ts';
import type {
  Binder,
  Comment,
  DatatypeSpec,
  Module,
  Signature,
  Spec,
  SpecGroup,
} from '../../document/modules.ts';
import { TOP_LEVEL_NAME } from '../../document/names.ts';
import { plainText } from '../../document/plain-text.ts';
import type { Block, NameKind } from '../../document/text.ts';
import { synopsisOf, toSmlHeadings } from '../../document/to-sml.ts';
import { isBlock } from '../../document/walk.ts';
import type { Resolver } from '../../modules/resolver.ts';
import { type Owner, within } from '../../modules/targets.ts';
import { INDEX_GLOBAL, type SearchEntry, type SearchIndex, type Unfolding } from '../../search/format.ts';
import type { Name, Type } from '../../syntax/sml/ast.ts';
import { linesToText, printDeclaration, printSpecs, specsText, typeText } from '../../syntax/sml/print.ts';
import type { Line } from '../../syntax/sml/token.ts';
import { definitionUrl, fragment, headingUrl, pageUrl, partId } from '../page/urls.ts';
import { JsonList } from './json-list.ts';
import { type Route, routesToScopes, scopeKey } from './search-scopes.ts';
import { proseOf, sharesOf, type Titles, textOf, titlesFrom } from './search-text.ts';
import { unfoldingsOf, variable } from './search-unfoldings.ts';

const TOP_LEVEL = 0;
const NO_PASSAGE = 0;

/** What stands before and after a name in its spec. */
interface Wording {
  readonly lead: string;
  readonly trail: string;
}

interface IndexedProse {
  readonly passage: number;
  readonly call?: string;
}

/** The script that holds a `SearchIndex`. `documents` are in reading order. */
export function searchIndexScript(documents: Iterable<Document>, resolver: Resolver): Buffer {
  const indexer = new Indexer(routesToScopes(resolver.library), titlesFrom(resolver));
  for (const document of documents) indexer.addDocument(document);
  const lists = (['scopes', 'unfoldings', 'passages', 'entries'] satisfies (keyof SearchIndex)[]).flatMap(
    (name) => [Buffer.from(`${name}:[`), ...indexer[name].bytes(), Buffer.from('],')],
  );
  return Buffer.concat([Buffer.from(`${INDEX_GLOBAL}={`), ...lists, Buffer.from('};\n')]);
}

class Indexer {
  readonly scopes = new JsonList<readonly string[]>();
  readonly unfoldings = new JsonList<Unfolding>();
  readonly passages = new JsonList<string>();
  readonly entries = new JsonList<SearchEntry>();
  private lastUrl = '';
  private file = '';
  private pageTitle = '';

  constructor(
    private readonly routes: ReadonlyMap<string, readonly Route[]>,
    private readonly titles: Titles,
  ) {
    this.scopes.add([]);
    this.passages.add('');
  }

  addDocument({ name, title, body }: Document): void {
    this.file = name;
    this.pageTitle = title.text;
    const blocks = body.filter(isBlock);
    const first = body.find((item) => item.kind === 'section' || item.kind === 'interface');
    const hasOwnEntry = blocks.length > 0 || !first;
    if (hasOwnEntry) this.addHeading(title.text, pageUrl(name), this.passage(blocks));
    this.addDivisions(body, hasOwnEntry || first.title.text === title.text ? [] : [title.text]);
  }

  /** `aliases` are other titles that lead to the first of them. */
  private addDivisions(content: readonly Content[], aliases: string[] = []): void {
    for (const item of content) {
      if (item.kind === 'interface') this.addInterface(item, aliases.splice(0));
      if (item.kind !== 'section') continue;
      const url = headingUrl(this.file, item.label, item.ordinal);
      this.addHeading(item.title.text, url, this.passage(item.content.filter(isBlock), aliases.splice(0)));
      this.addDivisions(item.content);
    }
  }

  private add(entry: SearchEntry): void {
    this.entries.add(entry);
    this.lastUrl = entry[5];
  }

  /** For text with no anchor of its own, which is found at the entry before it. */
  private addInPassing(title: string, passage: number): void {
    this.addHeading(title, this.lastUrl, passage);
  }

  private addHeading(title: string, url: string, passage: number): void {
    this.add([
      'section',
      TOP_LEVEL,
      title,
      '',
      title === this.pageTitle ? '' : this.pageTitle,
      url,
      passage,
      '',
    ]);
  }

  private addInterface(item: Interface, aliases: readonly string[]): void {
    const { title, label, ordinal, introduction, modules, discussion, seeAlso } = item;
    // "The Set module" would only repeat the module's own entry, so it leads to that.
    const namesModule = modules
      .flatMap(synopsisOf)
      .some(({ declaration }) => title.text.includes(declaration.name.text));
    const related = seeAlso
      .map((reference) => textOf([reference]))
      .filter(Boolean)
      .join(', ');
    const passage = this.passage(
      [...introduction, ...discussion],
      [...aliases, namesModule ? title.text : '', related],
    );
    for (const module of modules) this.addModule(module, passage);
    if (!namesModule) this.addHeading(title.text, headingUrl(this.file, label, ordinal), passage);
  }

  private addModule(module: Module, passage: number): void {
    const comments = new Map<Name, Comment>(
      module.kind === 'signature' ? module.instances.map(({ name, comment }) => [name, comment]) : [],
    );
    const isMain = (name: Name): number => Number(name === module.name);
    const declarations = synopsisOf(module).map(({ declaration }) => declaration);
    for (const declaration of declarations.sort((a, b) => isMain(b.name) - isMain(a.name))) {
      const { kind, name } = declaration;
      const url = definitionUrl({ kind, name: name.text, file: this.file });
      const { lead, trail } = wordingOf(printDeclaration(declaration, Infinity), name);
      const own = this.passage(comments.get(name)?.flatMap(({ body }) => body) ?? []);
      // A substructure on a page of its own has a qualified name.
      const dot = name.text.lastIndexOf('.');
      const scope = dot < 0 ? TOP_LEVEL : this.scopes.add([name.text.slice(0, dot)]);
      this.add([kind, scope, name.text.slice(dot + 1), lead, trail, url, own || passage, '']);
    }
    const path = module.name.text.split('.');
    if (module.kind === 'functor') this.addMembers(module.argument.signature, { context: 'ARG', path });
    if (module.kind === 'signature') this.addMembers(module.body, { context: 'SIG', path });
    else this.addMembers(module.signature, { context: module.kind === 'functor' ? 'FCT' : 'STR', path });
  }

  /** `holder` owns the members of a signature that has no name. */
  private addMembers(signature: Signature, holder: Owner): void {
    if (signature.kind === 'named') return;
    const owner: Owner = signature.name ? { context: 'SIG', path: [signature.name.text] } : holder;
    const routes = this.routes.get(scopeKey(owner));
    const qualifiers = (routes ?? [owner]).map(({ path }) => path.join('.'));
    const scope = this.scopes.add(qualifiers.filter((qualifier) => qualifier !== TOP_LEVEL_NAME));
    for (const unfolding of unfoldingsOf(scope, routes ?? [])) this.unfoldings.add(unfolding);
    let title = owner.path.join('.');
    for (const entry of signature.entries) {
      if (entry.kind === 'group') this.addGroup(entry, owner, scope);
      if (entry.kind === 'note') this.addInPassing(title, this.passage(entry.body));
      if (entry.kind !== 'heading') continue;
      title = plainText(entry.content);
      this.addHeading(title, fragment(partId(title), pageUrl(this.file)), NO_PASSAGE);
    }
  }

  private addGroup({ specs, comment }: SpecGroup, owner: Owner, scope: number): void {
    const add = (
      kind: NameKind,
      { text: name, spelling }: Binder,
      wording: Wording,
      prose: IndexedProse,
    ): void => {
      const url = definitionUrl({ kind, name, spelling, owner, file: this.file });
      this.add([kind, scope, name, wording.lead, wording.trail, url, prose.passage, prose.call ?? '']);
    };
    const named = specs.filter((spec) => 'name' in spec);
    const proseFor = this.describe(
      comment,
      named.map(({ name }) => name.text),
      specs.flatMap(raisesLine),
    );
    for (const spec of specs) {
      if ('name' in spec) continue;
      const title = collapseSpace(specsText(toSmlHeadings([spec])));
      this.addInPassing(title, proseFor(title).passage);
    }
    for (const spec of named) {
      const { name } = spec;
      const kind = spec.kind === 'datatype' || spec.kind === 'replication' ? 'type' : spec.kind;
      const wording =
        spec.kind === 'value' && spec.type.kind !== 'unstated'
          ? typed('val ', spec.type)
          : wordingOf(printSpecs(toSmlHeadings([spec]), Infinity), name);
      add(kind, name, wording, proseFor(name.text));
      if (spec.kind === 'structure') this.addMembers(spec.signature, within(owner, name.text));
      if (spec.kind !== 'datatype') continue;
      for (const { name, type, comment } of spec.constructors) {
        const own = this.describe(comment, [name.text])(name.text);
        const prose = own.passage === NO_PASSAGE ? proseFor(spec.name.text) : own;
        add('constructor', name, typed('con ', constructorType(spec, type)), prose);
      }
    }
  }

  /** A name that no prototype mentions is described by the beginning of the comment. */
  private describe(
    comment: Comment,
    names: readonly string[],
    last: string[] = [],
  ): (name: string) => IndexedProse {
    const table = new Map<string, IndexedProse>();
    const [first = this.passage([], last)] = sharesOf(comment, names).map(({ blocks, calls, otherCalls }) => {
      const passage = this.passage(blocks, [...otherCalls, ...last.splice(0)]);
      for (const [name, call] of calls) table.set(name, { passage, call });
      return passage;
    });
    return (name) => table.get(name) ?? { passage: first };
  }

  /** `more` are lines that can be found, but never stand as the summary. */
  private passage(blocks: readonly Block[], more: readonly string[] = []): number {
    const prose = [proseOf(blocks, this.titles), ...more.filter(Boolean)].join('\n');
    return prose === '' ? NO_PASSAGE : this.passages.add(prose);
  }
}

function raisesLine(spec: Spec): string[] {
  const raised = spec.kind === 'value' ? spec.raises : [];
  return raised.length > 0 ? [`Raises ${raised.map(({ text }) => text).join(', ')}`] : [];
}

function typed(lead: string, type: Type): Wording {
  return { lead, trail: ` : ${typeText(type)}` };
}

function constructorType({ name, parameters }: DatatypeSpec, from: Type | undefined): Type {
  const to: Type = { kind: 'constructor', name, arguments: parameters.map(variable) };
  return from ? { kind: 'function', from, to } : to;
}

function wordingOf(lines: readonly Line[], name: Name): Wording {
  const tokens = lines.flatMap(
    (line, index): Line => (index === 0 ? line : [{ kind: 'space', text: ' ' }, ...line]),
  );
  const position = tokens.findIndex((token) => token.kind === 'binder' && token.name === name);
  const text = (part: Line): string => linesToText([part]).replace(/ {2,}/g, ' ');
  return { lead: text(tokens.slice(0, position)), trail: text(tokens.slice(position + 1)) };
}
