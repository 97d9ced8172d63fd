import { posix } from 'node:path';
import { SML_FILE } from '../../base/code-files.ts';
import type { Place } from '../../base/diagnostics.ts';
import { moduleKey } from '../../modules/denote/bindings.ts';
import { type CmFile, type CmMember, type ExportSet, parseCm } from '../../syntax/build-files/cm.ts';
import type { Word } from '../../syntax/build-files/words.ts';
import type { LibraryFiles, Offers } from './library-files.ts';

/** The anchors of the libraries that come with SML/NJ, which no project is expected to hold. */
const COMPILER_ANCHOR =
  /^(?:smlnj|basis|c$|cml|ml-?(?:yacc|lpt|risc)|ckit|asdl|pgraph|.*-tool\.cm$|.*-ext\.cm$)/i;
const COMPILER_LIBRARIES =
  'controls hash-cons html html4 inet json pp pp-extras reactive regexp sexp unix uuid xml'
    .split(' ')
    .map((name) => `${name}-lib.cm`);

/** What a tool would write beside a member, by the member's class or else its extension. */
const GENERATED = new Map(
  Object.entries({
    mlyacc: ['.sig', '.sml'],
    grm: ['.sig', '.sml'],
    y: ['.sig', '.sml'],
    'ml-antlr': ['.sml'],
    mllex: ['.sml'],
    'ml-ulex': ['.sml'],
    lex: ['.sml'],
    l: ['.sml'],
  }),
);

/** Folders, from the root, by the name of an anchor. */
type CmAnchors = ReadonlyMap<string, string>;

/** What a member gives to the file that names it. */
interface MemberOffer {
  readonly kind: 'source' | 'group' | 'library';
  readonly offers: Offers;
}

/** Works out what CM files export. It runs no tool. */
export class CmExports {
  private readonly parts = new Map<string, MemberOffer | undefined>();

  /** `siblings` are the other CM files that are documented, which an anchor such as `$/a.cm` may mean. */
  constructor(
    private readonly files: LibraryFiles,
    private readonly variable: (name: string) => string | undefined,
    private readonly siblings: readonly string[],
  ) {}

  of(path: string): Offers {
    return this.partOf(path, path, new Map(), false)?.offers ?? new Map();
  }

  private partOf(path: string, from: Place, anchors: CmAnchors, isForeign: boolean): MemberOffer | undefined {
    if (!this.parts.has(path)) {
      const part = this.files.withBuildFile(path, from, isForeign, (source) =>
        this.elaborate(parseCm(source), anchors),
      );
      this.parts.set(path, part);
    }
    return this.parts.get(path);
  }

  private elaborate({ kind, exports, members }: CmFile, anchors: CmAnchors): MemberOffer {
    const parts = new Map<string, MemberOffer>();
    for (const member of members) {
      const part = this.partOfMember(member, anchors);
      if (part) parts.set(posix.normalize(member.path.text), part);
    }
    const allOf = (...kinds: MemberOffer['kind'][]): Offers =>
      merged(
        kinds.flatMap((each) =>
          [...parts.values()].filter((part) => part.kind === each).map(({ offers }) => offers),
        ),
      );
    if (exports.length === 0) return { kind, offers: allOf('group', 'source') };
    // A source's own definition hides one that is imported.
    const visible = allOf('library', 'group', 'source');
    const select = (set: ExportSet): Offers => {
      if (set.kind === 'module') {
        const key = moduleKey(set.of, set.name.text);
        const offer = visible.get(key);
        return new Map(offer ? [[key, offer]] : []);
      }
      if (!('operands' in set))
        return set.path ? (parts.get(posix.normalize(set.path.text))?.offers ?? new Map()) : allOf(set.kind);
      const operands = set.operands.map(select);
      if (set.kind === 'union') return merged(operands);
      const [first = [], ...rest] = operands;
      const stays = (key: string): boolean =>
        rest.every((other) => other.has(key) === (set.kind === 'intersection'));
      return new Map([...first].filter(([key]) => stays(key)));
    };
    return { kind, offers: merged(exports.map(select)) };
  }

  private partOfMember(
    { path: word, tool, anchors: bound }: CmMember,
    anchors: CmAnchors,
  ): MemberOffer | undefined {
    const { files } = this;
    const place = this.locate(word, anchors);
    if (!place) return undefined;
    const { path, isForeign } = place;
    const extension = posix.extname(path).slice(1).toLowerCase();
    if (tool === 'cm' || tool === 'cmfile' || (!tool && extension === 'cm')) {
      const inner = new Map(anchors);
      for (const [name, value] of bound) {
        const folder = value.text.startsWith('$') ? undefined : files.pathOf(value.text, value);
        if (folder !== undefined) inner.set(name, folder);
      }
      return this.partOf(path, word.at, inner, isForeign);
    }
    const offers = this.sourcesOf(path, tool ?? extension, word).map((each) => files.offersOf(each, word.at));
    return { kind: 'source', offers: merged(offers) };
  }

  private sourcesOf(path: string, tool: string, { at }: Word): string[] {
    const { files } = this.files.manual;
    if (files.isFolder(path))
      return files.list(path, (name) => SML_FILE.test(name)).map((name) => posix.join(path, name));
    if (tool === 'sml' || SML_FILE.test(path)) return [path];
    const outputs = (GENERATED.get(tool) ?? []).map((extension) => path + extension);
    if (outputs.length > 0 && outputs.every((output) => files.isFile(output))) return outputs;
    const message = `the SML that a tool makes of "${path}" is not here, so its modules are unknown; compile the library first`;
    if (!this.files.manual.excludes(path)) this.files.reportGap(path, at, message);
    return [];
  }

  /** `$a/b.cm` is `b.cm` under the anchor `a`, and `$/b.cm` is short for `$b.cm/b.cm`. */
  private locate(word: Word, anchors: CmAnchors): { path: string; isForeign: boolean } | undefined {
    const { files } = this;
    const [, named, rest] = (word.quoted ? undefined : /^\$([^/]*)\/(.*)/.exec(word.text)) ?? [];
    if (rest === undefined) return { path: files.pathOf(word.text, word), isForeign: false };
    const anchor = named || rest.replace(/\/.*/, '');
    const folder = anchors.get(anchor) ?? this.variable(anchor);
    if (folder !== undefined)
      return { path: files.manual.files.relative(posix.join(folder, rest)), isForeign: !anchors.has(anchor) };
    const isKnown =
      COMPILER_ANCHOR.test(anchor) ||
      COMPILER_LIBRARIES.includes(anchor) ||
      this.siblings.some((path) => posix.basename(path) === posix.basename(rest));
    const message = `the anchor $${anchor} has no value, so the modules under it are unknown; give it one in Library { Variables { ${anchor} "…" } }`;
    if (!isKnown) files.reportGap(anchor, word.at, message);
    else if (rest !== 'basis.cm') files.compilerLibraries.push(word);
    return undefined;
  }
}

function merged(list: readonly Offers[]): Offers {
  return new Map(list.flatMap((offers) => [...offers]));
}
