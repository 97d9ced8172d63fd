import type { Diagnostics } from '../../base/diagnostics.ts';
import { paragraphs } from '../../base/text.ts';
import type { PrintSettings } from '../../config/latex-settings.ts';
import type { Content, Document, Inclusion } from '../../document/document.ts';
import type { Links } from '../../modules/links.ts';
import type { Resolver } from '../../modules/resolver.ts';
import { creditsOf } from '../page/credits.ts';
import { layOutPage } from '../page/page.ts';
import type { Part } from '../page/parts.ts';
import { anchor, pageId } from './anchors.ts';
import { renderBlocks } from './blocks.ts';
import type { Context, PrintSurroundings } from './context.ts';
import { renderDescription } from './descriptions.ts';
import { escapeText } from './escape.ts';
import { levelAt, renderHeading, riseOf } from './headings.ts';
import { renderInlines } from './inline.ts';
import { renderDirectory, renderListing, renderMembers, renderSeeAlso, renderSynopsis } from './interface.ts';
import { standaloneFile } from './roots.ts';
import { lines, macro, texFile } from './tex.ts';

export interface SourceJob {
  readonly document: Document;
  readonly links: Links;
  readonly resolver: Resolver;
  readonly settings: PrintSettings;
  readonly surroundings: PrintSurroundings;
  readonly diagnostics: Diagnostics;
}

/** The `.tex` file of one source: a fragment for a root file to read, or a whole document. */
export function renderSource(job: SourceJob): string {
  const { document, links, resolver, settings, surroundings, diagnostics } = job;
  const context: Context = {
    proof: settings.proof,
    file: document.name,
    path: document.source.path,
    links,
    surroundings,
    diagnostics,
    anchors: new Set(),
    code: false,
    original: true,
    mayLink: true,
    mayFootnote: false,
    nesting: 0,
    indents: 0,
  };
  const depth = resolver.forest.page(document.name)?.depth ?? 0;
  const medium = settings.proof ? 'proof' : 'book';
  const parts = layOutPage({ document: { ...document, body: bodyOf(document) }, links, resolver, medium });
  const start = parts[0]?.kind === 'prose' ? anchor(pageId(document.name), context) : '';
  const content = start + renderParts(parts, depth, job, context);
  const body = lines([settings.proof ? banner(document, context) : '', content]);
  if (!settings.standalone) return texFile(body);
  return standaloneFile(body, document, riseOf(depth, settings.topLevel), settings);
}

function bodyOf({ body, title, source }: Document): readonly Content[] {
  const [first, ...rest] = body;
  // The home page of a library with no README would open the book with an empty chapter.
  const isBareTitle = first?.kind === 'section' && first.content.length === 0 && source.text === '';
  if (isBareTitle && rest.length > 0) return rest;
  if (body.length > 0) return body;
  // A source that has only a title still shows in print.
  const at = source.at(0);
  const heading = [{ kind: 'text', text: title.text, at } as const];
  return [{ kind: 'section', heading, title, ordinal: 0, numbered: true, inContents: true, content: [], at }];
}

function renderParts(parts: readonly Part[], depth: number, job: SourceJob, context: Context): string {
  return paragraphs(parts.map((part) => renderPart(part, depth, job, context)));
}

function renderPart(part: Part, depth: number, job: SourceJob, context: Context): string {
  switch (part.kind) {
    case 'prose':
      return renderBlocks(part.blocks, context);
    case 'division':
      return lines([
        renderHeading(part.source, levelAt(depth, job.settings.topLevel), context),
        renderParts(part.parts, depth + 1, job, context),
      ]);
    case 'topic': {
      const { heading, title } = part;
      const tex = heading ? renderInlines(heading, context) : escapeText(title, context.path, context);
      return lines([macro('mldSubheading', tex), renderParts(part.parts, depth, job, context)]);
    }
    case 'inclusions':
      return paragraphs(part.inclusions.map((inclusion) => renderInclusion(inclusion, job, context)));
    case 'synopsis':
      return renderSynopsis(part, context);
    case 'listing':
      return renderListing(part, context);
    case 'descriptions':
      return paragraphs(
        Array.from(part.entries, (entry) =>
          renderDescription(entry, (inner) => renderParts(entry.parts, depth, job, inner), context),
        ),
      );
    case 'members':
      return renderMembers(part, context);
    case 'directory':
      return renderDirectory(part, context);
    case 'see-also':
      return renderSeeAlso(part, context);
  }
}

function renderInclusion(inclusion: Inclusion, { resolver, settings }: SourceJob, context: Context): string {
  const { file, at } = inclusion;
  if (!context.links.inclusions.has(inclusion))
    return context.proof ? macro('mldNotIncluded', escapeText(file, at, context)) : '';
  const path = context.surroundings.inputPath(file);
  const input = macro('input', path);
  // A document of its own must compile even if nobody has converted the sources that it includes.
  const title = resolver.forest.page(file)?.title ?? file;
  const guarded = settings.standalone
    ? macro('mldIfPresent', path, input, escapeText(title, at, context))
    : input;
  return lines([guarded, context.proof ? macro('mldResumeSource', pathOf(context)) : '']);
}

function banner(document: Document, context: Context): string {
  const { version, authors, copyrights } = creditsOf(document);
  const facts = [document.title.text, version, ...authors, ...copyrights].filter(Boolean).join(' · ');
  return macro('mldSource', pathOf(context), escapeText(facts, document.source.at(0), context));
}

function pathOf({ path, diagnostics }: Context): string {
  return escapeText(path, path, { code: true, diagnostics });
}
