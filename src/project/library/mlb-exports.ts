import type { Place } from '../../base/diagnostics.ts';
import { checkNesting, LIMITS } from '../../base/limits.ts';
import { moduleKey } from '../../modules/denote/bindings.ts';
import { type BasisDeclaration, parseMlb } from '../../syntax/build-files/mlb.ts';
import type { Word } from '../../syntax/build-files/words.ts';
import type { LibraryFiles, Offers } from './library-files.ts';

/** As MLton sets them on 64-bit Linux, so that a site is the same wherever it is built. */
const BUILT_IN_VARIABLES = new Map(
  Object.entries({
    SML_COMPILER: 'mlton',
    TARGET: 'self',
    TARGET_ARCH: 'amd64',
    TARGET_OS: 'linux',
    DEFAULT_CHAR: 'char8',
    DEFAULT_WIDECHAR: 'widechar32',
    DEFAULT_INT: 'int32',
    DEFAULT_REAL: 'real64',
    DEFAULT_WORD: 'word32',
    OBJPTR_REP: 'rep64',
    SEQINDEX_INT: 'int64',
  }),
);
/** These lead to the libraries that come with a compiler, which no project is expected to hold. */
const COMPILER_VARIABLES = ['SML_LIB', 'MLTON_ROOT', 'LIB_MLTON_DIR'];
const VARIABLE = /\$\((\w*)\)/;
const LONGEST_PATH = 4096;

/** What some declarations bind, within the scope that they stand in. */
interface Basis {
  readonly modules: Offers;
  readonly bases: Map<string, Basis>;
  /** The files whose top-level values and types it binds. */
  readonly sources: Set<string>;
  readonly outer?: Basis;
}

/** Works out what ML Basis files export. */
export class MlbExports {
  private readonly bases = new Map<string, Basis | undefined>();
  private depth = 0;

  constructor(
    private readonly files: LibraryFiles,
    private readonly variable: (name: string) => string | undefined,
  ) {}

  of(path: string): Pick<Basis, 'modules' | 'sources'> | undefined {
    return this.basisOf(path, path, false);
  }

  private basisOf(path: string, from: Place, isForeign: boolean): Basis | undefined {
    if (!this.bases.has(path)) {
      const basis = this.files.withBuildFile(path, from, isForeign, (source) =>
        this.elaborate(parseMlb(source), undefined, from),
      );
      this.bases.set(path, basis);
    }
    return this.bases.get(path);
  }

  private elaborate(declarations: readonly BasisDeclaration[], outer: Basis | undefined, from: Place): Basis {
    // Each file is within the limit by itself, but they nest in each other.
    checkNesting(this.depth, from, 'these files and their declarations');
    const basis: Basis = { modules: new Map(), bases: new Map(), sources: new Set(), outer };
    this.depth++;
    try {
      for (const declaration of declarations) {
        const added = this.bindingsOf(declaration, basis, from);
        for (const [key, offer] of added?.modules ?? []) basis.modules.set(key, offer);
        for (const [name, inner] of added?.bases ?? []) basis.bases.set(name, inner);
        for (const path of added?.sources ?? []) basis.sources.add(path);
      }
    } finally {
      this.depth--;
    }
    return basis;
  }

  private bindingsOf(declaration: BasisDeclaration, scope: Basis, from: Place): Partial<Basis> | undefined {
    switch (declaration.kind) {
      case 'file':
        return this.bindingsOfFile(declaration.path);
      case 'open':
        return lookUp(scope, ({ bases }) => bases.get(declaration.name.text));
      case 'local':
        return this.elaborate(declaration.shown, this.elaborate(declaration.hidden, scope, from), from);
      case 'basis':
        return {
          bases: new Map(
            declaration.bindings.map(({ name, value }) => [name.text, this.elaborate(value, scope, from)]),
          ),
        };
      default: {
        const modules: Offers = new Map();
        for (const { name, value } of declaration.bindings) {
          // A name that is not found is taken to be the compiler's, or a missing dependency's.
          const offer = lookUp(scope, (basis) => basis.modules.get(moduleKey(declaration.kind, value.text)));
          // SML '97 cannot rename a functor.
          if (name.text !== value.text && declaration.kind !== 'functor')
            this.files.steps.push(`${declaration.kind} ${name.text} = ${value.text}`);
          if (offer) modules.set(moduleKey(offer.kind, name.text), { ...offer, name: name.text });
        }
        return { modules };
      }
    }
  }

  private bindingsOfFile(word: Word): Partial<Basis> | undefined {
    const written = this.expand(word);
    if (written === undefined) return undefined;
    const { files } = this;
    // A variable's value is given from the root, and not from this file.
    const isRooted =
      word.text.startsWith('$(') && !BUILT_IN_VARIABLES.has(VARIABLE.exec(word.text)?.[1] ?? '');
    const path = isRooted ? files.manual.files.relative(written) : files.pathOf(written, word);
    if (/\.mlb$/i.test(path)) return this.basisOf(path, word.at, isRooted);
    return { modules: files.offersOf(path, word.at), sources: new Set([path]) };
  }

  private expand({ text, at }: Word): string | undefined {
    let path = text;
    for (let count = 0; count <= LIMITS.fileNesting && path.length < LONGEST_PATH; count++) {
      const name = VARIABLE.exec(path)?.[1];
      if (name === undefined) return path;
      const value = this.variable(name) ?? BUILT_IN_VARIABLES.get(name);
      if (value === undefined) {
        const message = `$(${name}) has no value, so the modules under it are unknown; give it one in Library { Variables { ${name} "…" } }`;
        if (!COMPILER_VARIABLES.includes(name)) this.files.reportGap(name, at, message);
        return undefined;
      }
      path = path.replace(VARIABLE, () => value);
    }
    this.files.reportGap(
      text,
      at,
      'the variables in this path refer to themselves; correct Library { Variables }',
    );
    return undefined;
  }
}

function lookUp<T>(scope: Basis, find: (basis: Basis) => T | undefined): T | undefined {
  for (let basis: Basis | undefined = scope; basis; basis = basis.outer) {
    const found = find(basis);
    if (found) return found;
  }
  return undefined;
}
