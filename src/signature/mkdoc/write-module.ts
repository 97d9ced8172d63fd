import type { Diagnostics } from '../../base/diagnostics.ts';
import type { Declaration, FunctorArgument, Name, SignatureExpression } from '../../syntax/sml/ast.ts';
import { linesToText, printDeclaration } from '../../syntax/sml/print.ts';
import { type Departure, quoteWhere, simplifySignature } from '../../syntax/sml/simplify.ts';
import { type Tag, tag, tagWith } from '../../write/mldoc/tag.ts';
import type { Entry, StructureDeclaration } from './catalogue.ts';
import { Scope, type Surroundings } from './scope.ts';
import { instanceCommentTags, moduleParagraphs, placeholderTag } from './write-comment.ts';
import { bodyTag, signatureTags, TYPE_WIDTH, whereTypeTags } from './write-specs.ts';

export interface ModuleContext {
  readonly surroundings: Surroundings;
  readonly diagnostics: Diagnostics;
  /** The entity for the file that extract-sig is to write this module's signature to. */
  readonly fileEntity: string;
  /** A structure or functor that is to hold the signature, in place of a SIGNATURE. */
  readonly holder?: Exclude<Declaration, { kind: 'signature' }>;
}

export function interfaceTag(entry: Entry, context: ModuleContext): Tag {
  const { declaration } = entry;
  const { kind, name } = context.holder ?? declaration;
  const heading = tag('HEAD', 'The ', tag('CD', name.text), ` ${kind}`);
  const departures: Departure[] = [];
  const signature = entry.isDuplicate ? entry.signature : simplifySignature(entry.signature, departures);
  const scope = Scope.of(
    context.surroundings,
    name.text,
    entry.isDuplicate ? { kind: 'elided', whereTypes: [] } : signature,
  );
  const notes = context.surroundings.notes.of(declaration.name);
  const introduction = moduleParagraphs(
    name,
    notes.filter((note) => !note.discussion),
    scope,
  );
  if (entry.isDuplicate) {
    const code = codeTag(linesToText(printDeclaration(declaration, TYPE_WIDTH)));
    return tag('SECTION', heading, introduction, tag('PP', `Another ${kind} has the same name.`, code));
  }
  if (declaration.kind === 'signature' && entry.signature.kind === 'named') {
    const text = linesToText(printDeclaration(declaration, TYPE_WIDTH));
    departures.push({ form: 'another name for a signature', text, replaced: true, at: declaration.name.at });
  }
  const module = moduleTag({ ...entry, signature }, scope, context, departures);
  reportDepartures(departures, context.diagnostics);
  return tag(
    'INTERFACE',
    heading,
    introduction.length > 0 ? introduction : placeholderTag(),
    module,
    moduleParagraphs(
      name,
      notes.filter((note) => note.discussion),
      scope,
    ),
    departureTags(departures),
  );
}

function moduleTag(
  entry: Entry,
  scope: Scope,
  { holder, fileEntity }: ModuleContext,
  departures: Departure[],
): Tag {
  const { declaration, signature, instances } = entry;
  const module = holder ?? declaration;
  if (module.kind === 'signature') {
    const names = instances.map(({ name }) => name);
    const comments = instanceCommentTags(module.name, names, scope);
    const instanceTags = instances.map((instance, index) =>
      instanceTag(instance, comments[index], departures),
    );
    return tagWith(
      'SIGNATURE',
      { SIGID: module.name.text },
      bodyTag(signature, scope, { FILE: fileEntity }),
      instanceTags,
    );
  }
  const opaque = module.ascription?.opaque && tag('OPAQUE');
  const result = holder
    ? bodyTag(signature, scope, { SIGID: declaration.name.text, FILE: fileEntity })
    : signatureTags(signature, scope);
  if (module.kind === 'structure') return tagWith('STRUCTURE', { STRID: module.name.text }, opaque, result);
  const argument = argumentTags(module.argument, module.name, scope.surroundings, departures);
  return tagWith('FUNCTOR', { FCTID: module.name.text }, argument, opaque, result);
}

function instanceTag(
  { name, ascription }: StructureDeclaration,
  comment: Tag | undefined,
  departures: Departure[],
): Tag {
  const wheres = ascription && whereTypeTags(simplifySignature(ascription.signature, departures));
  return tagWith('SIGINSTANCE', { OPAQUE: ascription?.opaque }, tag('ID', name.text), wheres, comment);
}

function argumentTags(
  argument: FunctorArgument,
  functor: Name,
  surroundings: Surroundings,
  departures: Departure[],
): Tag[] {
  const { name } = argument;
  const signature: SignatureExpression = simplifySignature(argument.signature, departures);
  const scope = Scope.of(surroundings, (name ?? functor).text, signature);
  if (!name) return [bodyTag(signature, scope)];
  if (signature.kind !== 'named') {
    const text = `functor ${functor.text} (${name.text} : sig ... end)`;
    departures.push({
      form: 'a named argument with a written-out signature',
      text,
      replaced: true,
      at: name.at,
    });
    return [bodyTag(signature, scope)];
  }
  for (const where of signature.whereTypes) {
    const text = `${name.text} : ${signature.name.text} ${quoteWhere(where)}`;
    departures.push({
      form: '"where type" on a functor\'s argument',
      text,
      replaced: false,
      at: where.name.at,
    });
  }
  return [tag('ID', name.text), scope.signature(signature.name.text)];
}

function departureTags(departures: readonly Departure[]): Tag[] {
  const quote = (lead: string, replaced: boolean): Tag[] => {
    const texts = departures.filter((departure) => departure.replaced === replaced).map(({ text }) => text);
    return texts.length > 0 ? [tag('PP', lead, codeTag(texts.join('\n')))] : [];
  };
  return [
    ...quote('The source puts part of this differently:', true),
    ...quote('The source also says:', false),
  ];
}

/** Once for each form and outcome, since a signature may end in a hundred `where type`s. */
function reportDepartures(departures: readonly Departure[], diagnostics: Diagnostics): void {
  const messages = new Set<string>();
  for (const { form, replaced, at } of departures) {
    const outcome = replaced
      ? 'the document has an equivalent, and quotes this'
      : 'the document only quotes it';
    const message = `ML-Doc has no markup for ${form}; ${outcome}`;
    if (!messages.has(message)) diagnostics.warning('inexpressible-form', at, message);
    messages.add(message);
  }
}

function codeTag(text: string): Tag {
  return tagWith('CODE', { LANG: 'sml' }, text);
}
