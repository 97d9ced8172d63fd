import { addTo } from '../../base/lists.ts';
import type { Declaration } from '../../syntax/sml/ast.ts';
import { renamedBy } from '../../syntax/sml/body.ts';
import type { SmlFile } from '../../syntax/sml/parse-file.ts';
import { moduleKey } from './bindings.ts';

/** A module under the name that a build file gives it, which later files may use too. */
export interface NamedDeclaration {
  readonly name: string;
  readonly declaration: Declaration;
}

interface FileDeclaration {
  readonly declaration: Declaration;
  readonly file: SmlFile;
}

/** Tells which other file's module a name means. */
export class FileOrder {
  private readonly modules = new Map<string, FileDeclaration[]>();
  private readonly positions: ReadonlyMap<SmlFile, number>;

  constructor(
    files: readonly SmlFile[],
    private readonly isOrdered: boolean,
    exports: readonly NamedDeclaration[],
  ) {
    this.positions = new Map(files.map((file, index) => [file, index]));
    for (const file of files)
      for (const declaration of file.declarations)
        addTo(this.modules, moduleKey(declaration.kind, declaration.name.text), { declaration, file });
    const bySource = new Map(files.map((file) => [file.source, file]));
    for (const { name, declaration } of exports) {
      const file = name !== declaration.name.text && bySource.get(declaration.name.at.source);
      if (file) addTo(this.modules, moduleKey(declaration.kind, name), { declaration, file });
    }
  }

  /** The last to be loaded before `user`; or, where there is no order, the one in the nearest folder. */
  find(kind: Declaration['kind'], name: string, user: SmlFile): FileDeclaration | undefined {
    const candidates = this.modules.get(moduleKey(kind, name)) ?? [];
    const position = this.positions.get(user) ?? 0;
    if (this.isOrdered) return candidates.findLast(({ file }) => (this.positions.get(file) ?? 0) < position);
    let nearest: FileDeclaration | undefined;
    let best = -1;
    for (const candidate of candidates) {
      // Files that only pass a module on, as in `signature S = S`, would lead to each other.
      if (renamedBy(candidate.declaration)?.text === name) continue;
      const shared = sharedFolders([user.source.path, candidate.file.source.path]).length;
      if (candidate.file === user || (shared <= best && candidate.file !== nearest?.file)) continue;
      [nearest, best] = [candidate, shared];
    }
    return nearest;
  }
}

/** The folders that all the paths begin with. */
export function sharedFolders(paths: readonly string[]): string[] {
  const [first = [], ...rest] = paths.map((path) => path.split('/').slice(0, -1));
  const length = first.findIndex((folder, index) => rest.some((folders) => folders[index] !== folder));
  return length < 0 ? first : first.slice(0, length);
}
