import type { Diagnostics } from '../../base/diagnostics.ts';
import type { CodeBlock } from '../../document/text.ts';
import type { Ascription, FunctorArgument, Name } from '../../syntax/sml/ast.ts';
import { readModuleName, readSignature, readSpecs } from '../../syntax/sml/parse-signature.ts';
import type { Reader } from '../../syntax/sml/reader.ts';
import { type ListedSpec, listSpecs } from './listing.ts';
import { excerptOf, readLeniently } from './sml.ts';

/** One module of a Synopsis, which is SML without the modules' bodies. */
export interface ModuleHeader {
  readonly kind: 'signature' | 'structure' | 'functor';
  readonly name: Name;
  readonly argument?: FunctorArgument;
  readonly ascription?: Ascription;
  /** What the Synopsis itself writes out of the argument, and of the signature. */
  readonly argumentSpecs: readonly ListedSpec[];
  readonly specs: readonly ListedSpec[];
  /** As written. */
  readonly text: string;
}

const KINDS = ['signature', 'structure', 'functor'] as const;

/** Nothing, if the listing is anything else. */
export function readSynopsis(
  block: CodeBlock,
  diagnostics: Diagnostics,
): { headers: ModuleHeader[]; hasComments: boolean } | undefined {
  const source = excerptOf(block);
  const { result, reader } = readLeniently(source, diagnostics, (each) => {
    const { cursor } = each;
    const headers: ModuleHeader[] = [];
    if (!KINDS.some((word) => cursor.at(word))) return undefined;
    while (!cursor.atKind('end')) {
      const start = cursor.current.offset;
      const header = readHeader(each);
      const [argumentSpecs = [], specs = []] = [header.argument, header.ascription].map(
        (part) => part && listSpecs(part.signature, source, each),
      );
      headers.push({ ...header, argumentSpecs, specs, text: source.text.slice(start, cursor.previousEnd) });
      cursor.accept(';');
    }
    return headers;
  });
  return result && { headers: result, hasComments: reader.cursor.comments.length > 0 };
}

function readHeader(reader: Reader): Pick<ModuleHeader, 'kind' | 'name' | 'argument' | 'ascription'> {
  const { cursor } = reader;
  const kind = KINDS.find((word) => cursor.accept(word));
  if (!kind) throw cursor.expected('"signature", "structure" or "functor"');
  const name = readModuleName(cursor, `a ${kind}`);
  const argument = kind === 'functor' ? readArgument(reader) : undefined;
  const isWrittenOut = kind === 'signature' && cursor.at('=') && cursor.peek().text === 'sig';
  if (!isWrittenOut && !cursor.at(':') && !cursor.at(':>')) return { kind, name, argument };
  const opaque = cursor.advance().text === ':>';
  return { kind, name, argument, ascription: { opaque, signature: readSignature(reader, 0) } };
}

function readArgument(reader: Reader): FunctorArgument {
  const { cursor } = reader;
  cursor.expect('(', 'and the argument of the functor');
  if (!cursor.atKind('name')) {
    cursor.accept('...');
    return { signature: { kind: 'specs', specs: readSpecs(reader, ')', 1), whereTypes: [] } };
  }
  const name = cursor.takeName();
  cursor.expect(':', `and the signature of "${name.text}"`);
  const signature = readSignature(reader, 0);
  cursor.expect(')');
  return { name, signature };
}
