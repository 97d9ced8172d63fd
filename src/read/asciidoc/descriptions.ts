import type { Location } from '../../base/source-file.ts';
import { didYouMean } from '../../base/suggest.ts';
import type { SignatureBody, Spec, SpecGroup } from '../../document/modules.ts';
import type { Block, DefinitionEntry } from '../../document/text.ts';
import { Agreement, specText } from './agreement.ts';
import { arrange, type ListedGroup, type Opening } from './arrange.ts';
import { isDisplay, paragraph, type WrittenSection } from './blocks.ts';
import { pageReferencesIn, plainComment, takeBookmarks, valueComment, withBookmarks } from './comment.ts';
import { describeConstructors } from './constructors.ts';
import type { ModulePage } from './context.ts';
import type { ListedSpec } from './listing.ts';
import { headingOf } from './parts.ts';
import { keyOfListed, placeOf, readTerm, remarksOf, splitTerm, type Term } from './terms.ts';

/** Prose with sections in it. */
type SectionText = Pick<WrittenSection, 'blocks' | 'subsections'>;

/** What is said of one spec, or of several that share it. */
interface SpecDescription {
  readonly run: number;
  readonly subjects: ListedSpec[];
  /** The terms that differ from the Interface, which are shown. */
  readonly terms: Block[];
  readonly blocks: Block[];
  subsections: readonly WrittenSection[];
}

const MOST_SUGGESTIONS = 20;

/** Joins the specs of an Interface with what the texts say of them. */
export function describeSpecs(
  listed: readonly ListedSpec[],
  texts: readonly SectionText[],
  page: ModulePage,
): SignatureBody['entries'] {
  const describer = new DescriptionMatcher(listed, page);
  for (const text of texts) describer.read(text);
  return describer.entries();
}

class DescriptionMatcher {
  private readonly byKey = new Map<string | undefined, ListedSpec>();
  private readonly descriptions = new Map<ListedSpec, SpecDescription>();
  private readonly bookmarks = new Map<ListedSpec, readonly string[]>();
  /** A heading or a note begins a run of descriptions. The first run has neither. */
  private readonly openings: (Opening | undefined)[] = [undefined];
  /** The description that came last, if nothing has followed it. */
  private last: SpecDescription | undefined;
  private strangers = 0;
  private readonly agreement: Agreement;

  constructor(
    private readonly listed: readonly ListedSpec[],
    private readonly page: ModulePage,
  ) {
    this.agreement = new Agreement(listed);
    for (const each of listed) this.byKey.set(keyOfListed(each), each);
  }

  read({ blocks, subsections }: SectionText): void {
    for (const block of blocks) {
      if (block.kind === 'definitions') for (const entry of block.entries) this.readEntry(entry);
      else if (block.kind === 'paragraph' && !isDisplay(block.content)) this.note(block);
      else this.carryOn(block);
    }
    for (const section of subsections) this.readSection(section);
  }

  entries(): SignatureBody['entries'] {
    const placed = this.listed.flatMap((listed): ListedGroup[] => {
      const description = this.descriptions.get(listed);
      const subjects = description?.subjects ?? [listed];
      if (listed !== subjects[0]) return [];
      const notes = description ? subjects.flatMap((each) => each.notes) : [];
      const group = this.groupOf(subjects, description, listed.at);
      return [{ group, notes, followsBlankLine: listed.followsBlankLine, run: description?.run }];
    });
    return arrange(placed, this.openings);
  }

  private readSection(section: WrittenSection): void {
    const { heading, bookmark, at } = section;
    const subject = this.byKey.get(readTerm(heading)?.key ?? '');
    if (subject?.members && !this.descriptions.has(subject)) {
      this.bookmarks.set(subject, bookmark ? [bookmark.id] : []);
      const description = this.begin(subject);
      description.blocks.push(...section.blocks);
      subject.remarks.push(...splitTerm(heading).remarks);
      description.subsections = section.subsections;
      this.last = undefined;
      return;
    }
    this.open({ kind: 'heading', content: headingOf(section), at });
    this.read(section);
  }

  private readEntry(entry: DefinitionEntry): void {
    const term = readTerm(entry.term);
    if (!term) {
      this.carryOn({ kind: 'definitions', entries: [entry] });
      return;
    }
    const at = placeOf(entry.term, this.page.at);
    const subject = this.byKey.get(term.key);
    if (!subject || this.descriptions.has(subject)) {
      this.reportStranger(term, subject !== undefined, at);
      this.note({ kind: 'definitions', entries: [entry] });
      return;
    }
    const { bookmarks, term: shown, body } = takeBookmarks(entry);
    const description = this.begin(subject);
    if ('name' in subject.spec) this.bookmarks.set(subject, bookmarks);
    else description.blocks.push(...paragraph(bookmarks.map((id) => ({ kind: 'bookmark', id, at }))));
    description.blocks.push(...body);
    if (this.agreement.holds(term.text, subject)) {
      const { spec, remarks } = splitTerm(shown);
      this.page.replacedLinks.push(...pageReferencesIn(spec));
      subject.remarks.push(...remarksOf(term, subject, at), ...remarks);
      return;
    }
    description.terms.push(...paragraph(shown));
    const message = `the Interface has "${specText(subject.spec)}"; make the two agree`;
    this.page.diagnostics.warning('description-differs', at, message);
  }

  private reportStranger({ key }: Term, isRepeated: boolean, at: Location): void {
    const { diagnostics } = this.page;
    if (isRepeated) {
      diagnostics.warning(
        'description-repeated',
        at,
        `"${key}" is described twice; correct the name, or join the two`,
      );
      return;
    }
    // What an `include` brings may be described too. That is checked once every page has been read.
    if (this.listed.some(({ spec }) => spec.kind === 'include')) return;
    const known =
      this.strangers++ < MOST_SUGGESTIONS ? [...this.byKey.keys()].filter((each) => each !== undefined) : [];
    const advice = didYouMean(key, known, 'add it there, or remove this');
    diagnostics.warning('description-unlisted', at, `the Interface has no "${key}"${advice}`);
  }

  /** Values whose terms stand together share the description that follows. */
  private begin(subject: ListedSpec): SpecDescription {
    const { last } = this;
    const shares =
      last?.blocks.length === 0 && [subject, last.subjects[0]].every((each) => each?.spec.kind === 'value');
    const description: SpecDescription = (shares && last) || {
      run: this.openings.length - 1,
      subjects: [],
      terms: [],
      blocks: [],
      subsections: [],
    };
    description.subjects.push(subject);
    this.descriptions.set(subject, description);
    this.last = description;
    return description;
  }

  /** A display after a description is part of it, even if its author left out the `+`. */
  private carryOn(block: Block): void {
    if (this.last) this.last.blocks.push(block);
    else this.note(block);
  }

  private note(block: Block): void {
    this.open({ kind: 'note', body: [block], at: this.page.at });
  }

  private open(opening: Opening): void {
    this.openings.push(opening);
    this.last = undefined;
  }

  private groupOf(
    subjects: readonly ListedSpec[],
    description: SpecDescription | undefined,
    at: Location,
  ): SpecGroup {
    let body: readonly Block[] = description?.blocks ?? [];
    const specs = subjects.map((subject): Spec => {
      const { spec, members } = subject;
      const named =
        'name' in spec
          ? { ...spec, name: withBookmarks(spec.name, this.bookmarks.get(subject) ?? []) }
          : spec;
      if (named.kind === 'datatype') {
        const described = describeConstructors(named, body, this.agreement, this.page);
        body = described.body;
        return described.spec;
      }
      if (named.kind !== 'structure' || named.signature.kind !== 'body') return named;
      const start = body.findIndex(({ kind }) => kind === 'definitions');
      const inner = {
        blocks: start < 0 ? [] : body.slice(start),
        subsections: description?.subsections ?? [],
      };
      if (start >= 0) body = body.slice(0, start);
      return {
        ...named,
        signature: { ...named.signature, entries: describeSpecs(members ?? [], [inner], this.page) },
      };
    });
    const names = specs.flatMap((spec) => (spec.kind === 'value' ? [spec.name.text] : []));
    // The comment over a spec describes it if nothing else does.
    const whole = [
      ...body,
      ...subjects.flatMap(({ notes, remarks }) => (description ? remarks : [...notes, ...remarks])),
    ];
    const comment = [
      ...plainComment(description?.terms ?? []),
      ...(names.length > 0 ? valueComment(whole, names, at) : plainComment(whole)),
    ];
    return { kind: 'group', specs, comment, at };
  }
}
