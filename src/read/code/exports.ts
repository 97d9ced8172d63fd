import { addTo } from '../../base/lists.ts';
import { moduleKey } from '../../modules/denote/bindings.ts';
import type { Declaration, Name, SignatureExpression, StructureExpression } from '../../syntax/sml/ast.ts';
import { renamedBy } from '../../syntax/sml/body.ts';
import { linesToText, printDeclaration } from '../../syntax/sml/print.ts';
import type { LibraryExport } from './library.ts';
import type { CodeSources } from './sources.ts';

/** A module that is documented. */
export interface PublicModule extends LibraryExport {
  /** Other declarations with its name, as for other compilers or systems. */
  readonly twins: readonly Declaration[];
}

/** Which modules are documented, and under which names. */
export class PublicModules {
  /** The exports, and after them the signatures that they have turned out to need. */
  readonly all: PublicModule[] = [];
  private readonly byKey = new Map<string, PublicModule>();
  private readonly names = new Map<Declaration, string>();
  private readonly outlines = new Map<Declaration, string>();
  /** The public name of each structure that is exported only under another name. */
  private readonly renames = new Map<string, Name>();
  /** The private structures whose names another has taken. */
  private readonly superseded = new Map<string, Declaration[]>();

  constructor(private readonly sources: CodeSources) {
    const candidates = new Map<string, LibraryExport[]>();
    for (const offer of exportsOf(sources)) {
      // An abbreviation that a program makes for itself.
      if (renamedBy(offer.declaration) && sources.library.mainFiles?.has(offer.declaration.name.at.source))
        continue;
      const declaration = this.behindReexports(offer.declaration);
      addTo(candidates, moduleKey(offer.kind, offer.name), { ...offer, declaration });
    }
    for (const offers of candidates.values()) {
      const worth = ({ isLate, declaration }: LibraryExport): number =>
        isLate ? -1 : this.worthOf(declaration);
      const ranked = offers.toSorted((a, b) => worth(b) - worth(a));
      const [declaration, ...twins] = new Set(ranked.map((offer) => offer.declaration));
      if (offers[0] && declaration) this.add({ ...offers[0], declaration, twins });
    }
    for (const { kind, name, declaration } of this.all) {
      const used = renamedBy(declaration);
      const own = used && this.isPrivate(used) ? used : declaration.name;
      if (kind === 'structure' && !this.byKey.has(moduleKey(kind, own.text)) && !this.renames.has(own.text))
        this.renames.set(own.text, { text: name, at: declaration.name.at });
    }
    for (const declaration of sources.ownFiles.flatMap(({ declarations }) => declarations))
      if (this.isSuperseded(declaration)) addTo(this.superseded, declaration.name.text, declaration);
  }

  /** The signature with the exported names of the structures that it mentions, but for a functor's `parameters`. */
  inPublicTerms(signature: SignatureExpression, parameters: readonly string[]): SignatureExpression {
    if (this.renames.size + this.superseded.size === 0) return signature;
    return this.sources.denotations.restated(signature, (use) =>
      parameters.includes(use.text) ? undefined : (this.bodyOfSuperseded(use) ?? this.underPublicName(use)),
    );
  }

  /** The name that a declaration is chiefly documented under. */
  mainNameOf(declaration: Declaration): string | undefined {
    return this.names.get(declaration);
  }

  declarationOf(use: Name): Declaration | undefined {
    const declaration = this.sources.denotations.declarationOf(use);
    return declaration && this.behindReexports(declaration);
  }

  /** The name under which a use of a module is documented. */
  nameOf(use: Name): string | undefined {
    const declaration = this.declarationOf(use);
    return declaration && this.mainNameOf(declaration);
  }

  /** Whether a use of a module names one of the library's own that is not documented. */
  isPrivate(use: Name): boolean {
    const declaration = this.sources.denotations.declarationOf(use);
    if (!declaration || use.text.includes('.') || this.nameOf(use) !== undefined) return false;
    return !this.sources.isDependency(declaration.name.at);
  }

  /**
   * The name to show for a use of a signature, which is documented from now on if it is the library's own. If
   * another signature has taken that name, it gives the declaration, to be written out in its place.
   */
  needSignature(use: Name): string | Declaration {
    const declaration = this.declarationOf(use);
    if (!declaration) return use.text;
    const known = this.names.get(declaration);
    if (known !== undefined) return known;
    const name = declaration.name.text;
    const namesake = this.byKey.get(moduleKey('signature', name));
    if (namesake) return this.areAlike(namesake.declaration, declaration) ? name : declaration;
    if (!this.sources.isDependency(declaration.name.at))
      this.add({ kind: 'signature', name, declaration, twins: [] });
    return name;
  }

  areAlike(a: Declaration, b: Declaration): boolean {
    for (const each of [a, b])
      if (!this.outlines.has(each)) this.outlines.set(each, this.outlineOf(each, Infinity));
    return this.outlines.get(a) === this.outlines.get(b);
  }

  /** The module with its signature, and no comments. */
  outlineOf(declaration: Declaration, width: number): string {
    const { signature, opaque } = this.sources.denotations.of(declaration);
    const shown =
      declaration.kind === 'signature' || !signature
        ? declaration
        : { ...declaration, ascription: { opaque, signature } };
    return linesToText(printDeclaration(shown, width));
  }

  private underPublicName({ text }: Name): StructureExpression | undefined {
    const name = this.renames.get(text);
    return name && { kind: 'named', name };
  }

  /** Its name would lead the reader to the other structure. */
  private bodyOfSuperseded(use: Name): StructureExpression | undefined {
    const rivals = this.superseded.get(use.text);
    const meant = rivals && this.sources.denotations.structureAt(use, this.sources.fileAt(use.at));
    if (meant?.kind !== 'structure' || !rivals?.includes(meant)) return undefined;
    const { body, ascription } = meant;
    const name = this.names.get(meant);
    if (name !== undefined) return { kind: 'named', name: { text: name, at: use.at } };
    if (!body || ascription?.opaque) return { kind: 'sealed' };
    return (body.kind === 'named' && this.underPublicName(body.name)) || body;
  }

  /** One that builds on its namesake mostly has the same types. */
  private isSuperseded(declaration: Declaration): boolean {
    const { kind, name } = declaration;
    const holder = kind === 'structure' ? this.byKey.get(moduleKey(kind, name.text)) : undefined;
    if (!holder || [holder.declaration, ...holder.twins].includes(this.behindReexports(declaration)))
      return false;
    const { at } = holder.declaration.name;
    const code = at.source.text.slice(at.offset, this.sources.fileAt(at).spans.get(holder.declaration)?.end);
    return !code.split(/[^\w']+/).includes(name.text, 1);
  }

  private add(module: PublicModule): void {
    const { kind, name, declaration } = module;
    this.all.push(module);
    this.byKey.set(moduleKey(kind, name), module);
    if (name === declaration.name.text || !this.names.has(declaration)) this.names.set(declaration, name);
  }

  /** `structure A = A` only passes on another declaration. */
  private behindReexports(declaration: Declaration): Declaration {
    const passed = new Set<Declaration>();
    for (let current = declaration; ; ) {
      passed.add(current);
      const use = renamedBy(current);
      const next = use?.text === current.name.text ? this.sources.denotations.declarationOf(use) : undefined;
      if (!next || passed.has(next) || this.sources.isDependency(next.name.at)) return current;
      current = next;
    }
  }

  /** Of twins, the best has a signature that is written out, and comments in it. */
  private worthOf(declaration: Declaration): number {
    const { signature, isDeclared } = this.sources.denotations.of(declaration);
    if (!signature) return 0;
    if (declaration.kind !== 'signature') return isDeclared ? 1 : 2;
    if (signature.kind !== 'specs') return 1;
    const { spans, comments } = this.sources.fileAt(declaration.name.at);
    const span = spans.get(declaration);
    return span && comments.some(({ start }) => start > span.start && start < span.end) ? 3 : 2;
  }
}

/** Within one file, as in SML, the last declaration of a name hides the others. */
function exportsOf(sources: CodeSources): readonly LibraryExport[] {
  const { exports } = sources.library;
  if (exports) return exports.filter(({ declaration }) => !sources.isDependency(declaration.name.at));
  return sources.ownFiles.flatMap(({ declarations }) => {
    const offers = declarations.map((declaration) => ({
      kind: declaration.kind,
      name: declaration.name.text,
      declaration,
    }));
    return [...new Map(offers.map((offer) => [moduleKey(offer.kind, offer.name), offer])).values()];
  });
}
