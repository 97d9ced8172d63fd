import type { FunctorModule, Instance, Module, Signature, SignatureBody } from '../../document/modules.ts';
import { asReference } from '../../document/names.ts';
import { plainText } from '../../document/plain-text.ts';
import type { Block, DefinitionEntry } from '../../document/text.ts';
import type { Name, SignatureExpression } from '../../syntax/sml/ast.ts';
import { lexemesOf } from '../../syntax/sml/lexer.ts';
import type { WrittenSection } from './blocks.ts';
import { type Described, pageReferencesIn, plainComment, takeBookmarks, withBookmarks } from './comment.ts';
import type { ModulePage } from './context.ts';
import { describeSpecs } from './descriptions.ts';
import { type ListedSpec, namedSignature, readListing } from './listing.ts';
import { isListing, type PageParts } from './parts.ts';
import { excerptOf } from './sml.ts';
import type { ModuleHeader } from './synopsis.ts';
import { readTerm, splitTerm } from './terms.ts';

/** Makes modules of the headers in a Synopsis, and of the sections that they take from the page. */
export class ModuleBuilder {
  /** The headers that no module shows yet. */
  readonly unused: Set<ModuleHeader>;
  private readonly modules: Module[] = [];

  constructor(
    headers: readonly ModuleHeader[],
    private readonly parts: PageParts,
    private readonly page: ModulePage,
  ) {
    this.unused = new Set(headers);
  }

  /** The page's Interface is that of `subject`. A module that `hasOwnPage` is only mentioned here. */
  build(subject: ModuleHeader, hasOwnPage: (header: ModuleHeader) => boolean): Module[] {
    const others = [...this.unused].filter(
      (header) => header !== subject && header.kind !== 'signature' && !hasOwnPage(header),
    );
    this.unused.delete(subject);
    const body = this.body('interface', 'description', subject.specs);
    if (subject.kind !== 'signature') this.add(subject, body);
    else {
      const instances = this.instances(subject.name, others);
      this.modules.push({
        kind: 'signature',
        name: subject.name,
        body: named(body ?? this.emptyBody(), subject.name),
        instances,
      });
    }
    for (const header of others)
      if (this.unused.delete(header)) this.add(header, this.bodyOf(header.specs, []));
    return this.modules;
  }

  private add(header: ModuleHeader, body: SignatureBody | undefined): void {
    const { name, ascription } = header;
    const position = this.modules.length;
    const argument = header.kind === 'functor' ? this.argument(header) : undefined;
    const common = {
      name,
      opaque: ascription?.opaque ?? false,
      signature: this.signature(ascription?.signature, body),
    };
    this.modules.splice(
      position,
      0,
      argument ? { kind: 'functor', ...common, argument } : { kind: 'structure', ...common },
    );
  }

  /** Where a header names a signature and the page lists its specs, this is the home of that signature. */
  private signature(written: SignatureExpression | undefined, body: SignatureBody | undefined): Signature {
    if (written?.kind !== 'named') return { ...(body ?? this.emptyBody()), whereTypes: written?.whereTypes };
    if (!body) return namedSignature(written);
    const declared = [...this.unused].find(
      ({ kind, name }) => kind === 'signature' && name.text === written.name.text,
    );
    if (declared) this.unused.delete(declared);
    const name = declared?.name ?? written.name;
    if (written.whereTypes.length === 0 && !written.whereStructures) return named(body, name);
    this.modules.push({ kind: 'signature', name, body: named(body, name), instances: [] });
    return namedSignature(written);
  }

  private argument({ argument, argumentSpecs, text }: ModuleHeader): FunctorModule['argument'] {
    const header = spaced(text);
    // A listing that is only `Key : ORD_KEY` says no more than the Synopsis.
    const isRepeat = (block: Block): boolean =>
      isListing(block) &&
      header.includes(` (${spaced(plainText(block.content)).replace(/^ structure /, ' ')}) `);
    for (const part of argument?.name ? (['argument-interface', 'argument-description'] as const) : [])
      this.parts.revise(part, (section) => ({
        ...section,
        blocks: section.blocks.filter((block) => !isRepeat(block)),
      }));
    const body = this.body('argument-interface', 'argument-description', argumentSpecs);
    return { name: argument?.name, signature: this.signature(argument?.signature, body) };
  }

  /** Nothing, if no specs are listed. The sections then stay on the page. */
  private body(
    listing: 'interface' | 'argument-interface',
    description: 'description' | 'argument-description',
    fromSynopsis: readonly ListedSpec[],
  ): SignatureBody | undefined {
    const { parts, page } = this;
    const blocks = parts.peek(listing).flatMap((section) => section.blocks.filter(isListing));
    const listed = blocks.flatMap((block) => readListing(excerptOf(block), page.diagnostics));
    if (listed.length + fromSynopsis.length === 0) {
      // Under an empty listing, every description is of something that it lacks.
      if (blocks.length > 0) describeSpecs([], parts.peek(description), page);
      return undefined;
    }
    const beside = parts
      .take(listing)
      .map((section) => ({ ...section, blocks: section.blocks.filter((block) => !isListing(block)) }));
    return this.bodyOf(listed.length > 0 ? listed : fromSynopsis, [...beside, ...parts.take(description)]);
  }

  private bodyOf(listed: readonly ListedSpec[], texts: readonly WrittenSection[]): SignatureBody | undefined {
    const [first] = listed;
    return first && { kind: 'body', entries: describeSpecs(listed, texts, this.page), at: first.at };
  }

  private emptyBody(): SignatureBody {
    return { kind: 'body', entries: [], at: this.page.at };
  }

  private instances(signature: Name, headers: readonly ModuleHeader[]): Instance[] {
    const own = headers.filter(
      ({ kind, ascription }) =>
        kind === 'structure' &&
        ascription?.signature.kind === 'named' &&
        ascription.signature.name.text === signature.text,
    );
    const descriptions = this.takeInstanceDescriptions(
      new Map(own.map(({ name }) => [`structure ${name.text}`, name])),
    );
    return own.map((header) => {
      const { name, ascription } = header;
      const { bookmarks = [], body = [] } = descriptions.get(`structure ${name.text}`) ?? {};
      const { whereTypes = [], whereStructures } = ascription?.signature ?? {};
      this.unused.delete(header);
      return {
        name: withBookmarks(name, bookmarks),
        opaque: ascription?.opaque ?? false,
        whereTypes,
        whereStructures,
        comment: plainComment(body),
      };
    });
  }

  /** A description moves to its instance in the Synopsis, and leaves a link behind. */
  private takeInstanceDescriptions(names: ReadonlyMap<string, Name>): Map<string, Described> {
    const taken = new Map<string, Described>();
    const take = (entry: DefinitionEntry): DefinitionEntry => {
      const key = readTerm(entry.term)?.key ?? '';
      const name = names.get(key);
      if (!name || taken.has(key) || entry.body.length === 0) return entry;
      const described = takeBookmarks(entry);
      const { spec, remarks } = splitTerm(described.term);
      taken.set(key, { ...described, body: [...described.body, ...remarks] });
      this.page.replacedLinks.push(...pageReferencesIn(spec));
      const { text, at } = name;
      const link = asReference('structure', { text, at });
      return {
        term: [{ kind: 'keyword', text: 'structure', at }, { kind: 'text', text: ' ', at }, link],
        body: [],
      };
    };
    this.parts.revise('instances', (section) => ({
      ...section,
      blocks: section.blocks.map((block) =>
        block.kind === 'definitions' ? { ...block, entries: block.entries.map(take) } : block,
      ),
    }));
    return taken;
  }
}

/** extract-sig writes `ORD_SET` to ord-set.sig. */
function named(body: SignatureBody, name: Name): SignatureBody {
  const stem = name.text.replace(/[_']/g, '-');
  return { ...body, name, file: { entity: `${stem}-SIG`, value: `${stem.toLowerCase()}.sig`, at: name.at } };
}

/** One space around each lexeme. */
function spaced(sml: string): string {
  return ` ${lexemesOf(sml)
    .map(({ text }) => text)
    .join(' ')} `;
}
