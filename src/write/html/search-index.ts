import type { Content, Document, Interface } from '../../document/document.ts';
import type { Binder, Comment, DatatypeSpec, Module, Signature, SpecGroup } from '../../document/modules.ts';
import type { Block, NameKind } from '../../document/text.ts';
import { synopsisOf, toSmlHeadings } from '../../document/to-sml.ts';
import { groupsOf, isBlock } from '../../document/walk.ts';
import type { Library } from '../../modules/library.ts';
import { type Owner, within } from '../../modules/targets.ts';
import type { Entry, SearchIndex } from '../../search/format.ts';
import type { Name, Type } from '../../syntax/sml/ast.ts';
import { linesToText, printDeclaration, printSpecs, printType } from '../../syntax/sml/print.ts';
import type { Line } from '../../syntax/sml/token.ts';
import { qualifiersOfScopes, scopeKey } from './search-scopes.ts';
import { descriptionsOf, proseOf } from './search-text.ts';
import { definitionUrl, headingUrl, pageUrl } from './urls.ts';

const TOP_LEVEL = 0;
const NO_PASSAGE = 0;

/** What stands before and after a name in its spec. */
interface Wording {
  readonly lead: string;
  readonly trail: string;
}

interface Prose {
  readonly passage: number;
  readonly call?: string;
}

/** `documents` are in reading order. */
export function buildSearchIndex(documents: Iterable<Document>, library: Library): SearchIndex {
  const indexer = new Indexer(qualifiersOfScopes(library));
  for (const document of documents) indexer.addDocument(document);
  return { scopes: indexer.scopes, passages: indexer.passages, entries: indexer.entries };
}

class Indexer {
  readonly scopes: (readonly string[])[] = [[]];
  readonly passages = [''];
  readonly entries: Entry[] = [];
  private file = '';
  private pageTitle = '';

  constructor(private readonly qualifiers: ReadonlyMap<string, readonly string[]>) {}

  addDocument({ name, title, body }: Document): void {
    this.file = name;
    this.pageTitle = title.text;
    const blocks = body.filter(isBlock);
    const isHeaded = body.some((item) => item.kind === 'section' || item.kind === 'interface');
    if (blocks.length > 0 || !isHeaded) this.addHeading(title.text, pageUrl(name), this.passage(blocks));
    this.addDivisions(body);
  }

  private addDivisions(content: readonly Content[]): void {
    for (const item of content) {
      if (item.kind === 'interface') this.addInterface(item);
      if (item.kind !== 'section') continue;
      const url = headingUrl(this.file, item.label, item.ordinal);
      this.addHeading(item.title.text, url, this.passage(item.content.filter(isBlock)));
      this.addDivisions(item.content);
    }
  }

  private addHeading(title: string, url: string, passage: number): void {
    const page = title === this.pageTitle ? '' : this.pageTitle;
    this.entries.push(['section', TOP_LEVEL, title, '', page, url, passage, '']);
  }

  private addInterface({ title, label, ordinal, introduction, modules, discussion }: Interface): void {
    const passage = this.passage([...introduction, ...discussion]);
    for (const module of modules) this.addModule(module, passage);
    // "The Set module" would only repeat the module's own entry.
    if (!modules.some(({ name }) => title.text.includes(name.text)))
      this.addHeading(title.text, headingUrl(this.file, label, ordinal), passage);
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
      const scope = dot < 0 ? TOP_LEVEL : this.scopes.push([name.text.slice(0, dot)]) - 1;
      this.entries.push([kind, scope, name.text.slice(dot + 1), lead, trail, url, own || passage, '']);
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
    const scope = this.scopes.push(this.qualifiers.get(scopeKey(owner)) ?? [owner.path.join('.')]) - 1;
    for (const group of groupsOf(signature)) this.addGroup(group, owner, scope);
  }

  private addGroup({ specs, comment }: SpecGroup, owner: Owner, scope: number): void {
    const add = (kind: NameKind, { text: name, spelling }: Binder, wording: Wording, prose: Prose): void => {
      const url = definitionUrl({ kind, name, spelling, owner, file: this.file });
      this.entries.push([
        kind,
        scope,
        name,
        wording.lead,
        wording.trail,
        url,
        prose.passage,
        prose.call ?? '',
      ]);
    };
    const named = specs.filter((spec) => 'name' in spec);
    const proseFor = this.describe(
      comment,
      named.map(({ name }) => name.text),
    );
    for (const spec of named) {
      const { name } = spec;
      const kind = spec.kind === 'datatype' || spec.kind === 'replication' ? 'type' : spec.kind;
      const wording =
        spec.kind === 'value'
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
  private describe(comment: Comment, names: readonly string[]): (name: string) => Prose {
    const table = new Map<string, Prose>();
    const [first = NO_PASSAGE] = descriptionsOf(comment, names).map(({ blocks, calls }) => {
      const passage = this.passage(blocks);
      for (const [name, call] of calls) table.set(name, { passage, call });
      return passage;
    });
    return (name) => table.get(name) ?? { passage: first };
  }

  private passage(blocks: readonly Block[]): number {
    const prose = proseOf(blocks);
    return prose === '' ? NO_PASSAGE : this.passages.push(prose) - 1;
  }
}

function typed(lead: string, type: Type): Wording {
  return { lead, trail: ` : ${linesToText(printType(type, Infinity))}` };
}

function constructorType({ name, parameters }: DatatypeSpec, from: Type | undefined): Type {
  const variables = parameters.map((parameter): Type => ({ kind: 'variable', name: parameter }));
  const to: Type = { kind: 'constructor', name, arguments: variables };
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
