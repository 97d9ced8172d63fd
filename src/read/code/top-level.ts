import type { Interface } from '../../document/document.ts';
import { TOP_LEVEL_NAME } from '../../document/names.ts';
import { isDeclaration, shownItems } from '../../syntax/sml/body.ts';
import type { SmlFile } from '../../syntax/sml/parse-file.ts';
import type { PublicModules } from './exports.ts';
import { plainInlines } from './headings.ts';
import { SignatureReader } from './signatures.ts';
import type { CodeSources } from './sources.ts';

/** The values, types, exceptions and fixities that a library declares outside its modules, if there are any. */
export function topLevelInterface(sources: CodeSources, modules: PublicModules): Interface | undefined {
  const { library, ownFiles, denotations } = sources;
  const exposed = library.exports
    ? (library.topLevel ?? []).filter((file) => !library.dependencies.has(file))
    : ownFiles;
  const files = exposed.filter(({ source }) => !library.mainFiles?.has(source));
  const declaresSome = ({ items }: SmlFile): boolean =>
    shownItems(items).some((item) =>
      item.kind === 'extension'
        ? item.text.startsWith('infix')
        : item.kind !== 'open' && !isDeclaration(item),
    );
  const at = files.find(declaresSome)?.source.at(0);
  if (!at) return undefined;
  const specs = denotations.topLevelOf(files);
  const body = new SignatureReader(sources, modules, at).signature(
    { kind: 'specs', specs, whereTypes: [] },
    { path: [], at },
  );
  const title = 'Top-level declarations';
  return {
    kind: 'interface',
    heading: plainInlines(title, at),
    title: { text: title },
    ordinal: 0,
    at,
    seeAlso: [],
    introduction: [],
    modules: [{ kind: 'structure', name: { text: TOP_LEVEL_NAME, at }, opaque: false, signature: body }],
    discussion: [],
  };
}
