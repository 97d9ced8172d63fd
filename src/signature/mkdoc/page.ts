import type { Diagnostics } from '../../base/diagnostics.ts';
import type { Declaration } from '../../syntax/sml/ast.ts';
import { type Tag, tag, tagWith } from '../../write/mldoc/tag.ts';
import { serialize } from '../serialize.ts';
import type { Entry } from './catalogue.ts';
import type { Surroundings } from './scope.ts';
import { interfaceTag, type ModuleContext } from './write-module.ts';

export interface PageOptions {
  readonly copyright?: { readonly owner: string; readonly year: number };
}

/** An entity that names a file for extract-sig. */
export interface FileEntity {
  readonly name: string;
  readonly file: string;
}

export interface Page {
  readonly title: string;
  readonly body: readonly Tag[];
  /** Absent if the page has no signature. */
  readonly entity?: FileEntity;
}

/** A page whose signatures all go to `STEM.sig`, in their order. */
export function pageOf(
  entries: readonly Entry[],
  stem: string,
  context: { surroundings: Surroundings; diagnostics: Diagnostics; holder?: ModuleContext['holder'] },
): Page {
  const name = entityNameOf(stem);
  const declarations = entries.map(({ declaration }) => declaration);
  const body = entries.map((entry) => {
    const holder = entry.declaration.kind === 'signature' ? context.holder : undefined;
    return interfaceTag(entry, { ...context, holder, fileEntity: name });
  });
  const main = context.holder ?? mainDeclaration(declarations, stem);
  const hasSignature = entries.some(
    ({ declaration, isDuplicate }) => declaration.kind === 'signature' && !isDuplicate,
  );
  const title = main ? titleOf(main, declarations) : stem;
  return { title, body, entity: hasSignature ? { name, file: `${stem}.sig` } : undefined };
}

/** A page that declares its own entity needs no Entities.sgml. */
export function pageText(
  { title, body, entity }: Page,
  { copyright }: PageOptions,
  declaresEntity: boolean,
): string {
  const subset = entity && declaresEntity ? ` [\n  ${entityDeclaration(entity)}\n]` : '';
  const notice = copyright
    ? [tagWith('COPYRIGHT', { OWNER: copyright.owner, YEAR: String(copyright.year) })]
    : [];
  return `<!DOCTYPE ML-DOC SYSTEM${subset}>\n\n${serialize([tag('TITLE', title), ...notice, ...body], { syntax: 'sgml' })}\n`;
}

export function entityDeclaration({ name, file }: FileEntity): string {
  return `<!ENTITY ${name} SDATA "${file}">`;
}

/** A name that is safe in a URL, a Makefile and TeX, and the same on every file system. */
export function safeStem(name: string): string {
  const words = name
    .normalize('NFD')
    .replace(/[\u0300-\u036F]/g, '')
    .slice(0, 80)
    .toLowerCase()
    .match(/[a-z\d_]+/g);
  return words?.join('-') ?? 'module';
}

/** The suffix keeps a signature called LT or PI from hiding a predefined entity. */
function entityNameOf(stem: string): string {
  const name = stem.replace(/[^\w-]/g, '-').replace(/^(?![a-z])/i, 'X');
  return `${name.toUpperCase()}-SIG`;
}

function titleOf(main: Declaration, declarations: readonly Declaration[]): string {
  const others = declarations.filter((each) => each.name.text !== main.name.text);
  if (declarations.length === 1 || others.length === 0) return `The ${main.name.text} ${main.kind}`;
  return `${main.name.text} and ${others.length === 1 ? others[0]?.name.text : 'related modules'}`;
}

/** The one that the file is named after, else the last signature, else the first module. */
function mainDeclaration(declarations: readonly Declaration[], stem: string): Declaration | undefined {
  const letters = (text: string): string => text.toLowerCase().replace(/[^a-z\d']/g, '');
  return (
    declarations.find(({ name }) => letters(name.text) === letters(stem)) ??
    declarations.findLast(({ kind }) => kind === 'signature') ??
    declarations[0]
  );
}
