import { MOST_RESULTS, Searcher } from '../search/searcher.ts';
import { element } from './element.ts';
import { loadIndex, renderResult } from './search-results.ts';

const LIST_ID = 'mldoc-search-results';
const HINT = "Search for a name, some words, or a type such as 'a list -> int.";

/** A combobox in a modal dialog, which no template's layout can clip. The focus stays in the input. */
export class SearchDialog {
  private readonly input = element('input', {
    type: 'search',
    role: 'combobox',
    placeholder: 'Name, type or words',
    autocomplete: 'off',
    autocapitalize: 'off',
    autocorrect: 'off',
    spellcheck: 'false',
    enterkeyhint: 'go',
    'aria-label': 'Search this manual',
    'aria-autocomplete': 'list',
    'aria-controls': LIST_ID,
  });
  private readonly list = element('div', { id: LIST_ID, role: 'listbox', 'aria-label': 'Results' });
  private readonly status = element('p', { role: 'status' });
  private readonly dialog = element('dialog', { class: 'mldoc-search-dialog', 'aria-label': 'Search' });
  private searcher: Searcher | 'loading' | 'missing' = 'loading';
  private isIndexed = false;
  private options: HTMLAnchorElement[] = [];
  private selected = 0;
  /** Enter was pressed before there were results. */
  private wantsFirst = false;

  constructor(private readonly root: URL) {
    const { input, list, status, dialog } = this;
    const close = element('button', { type: 'button' }, 'Close');
    dialog.append(element('div', { class: 'mldoc-search-bar' }, input, close), list, status);
    document.body.append(dialog);
    input.addEventListener('input', () => {
      this.wantsFirst = false;
      this.update();
    });
    input.addEventListener('keydown', (event) => this.press(event));
    // A click on the backdrop has the dialog as its target. A result may lie on this very page.
    dialog.addEventListener('click', ({ target, ctrlKey, metaKey }) => {
      const isResult = target instanceof Element && target.closest('a') !== null && !ctrlKey && !metaKey;
      if (target === dialog || target === close || isResult) dialog.close();
    });
    void this.load();
  }

  open(query = this.input.value): void {
    this.input.value = query;
    this.update();
    if (!this.dialog.open) this.dialog.showModal();
    this.input.focus();
    this.input.select();
  }

  private async load(): Promise<void> {
    const index = await loadIndex(this.root);
    const searcher = index && new Searcher(index, location.pathname.slice(this.root.pathname.length));
    this.searcher = searcher ?? 'missing';
    this.update();
    await searcher?.ready;
    this.isIndexed = true;
    if (this.selected === 0) this.update();
  }

  private update(): void {
    const { searcher, input, list } = this;
    const results = searcher instanceof Searcher ? searcher.search(input.value) : [];
    this.options = results.map((result, position) => renderResult(result, position, this.root));
    list.replaceChildren(...this.options);
    list.hidden = results.length === 0;
    input.setAttribute('aria-expanded', String(results.length > 0));
    this.status.textContent = this.describe(results.length);
    this.select(0);
    if (this.wantsFirst && this.dialog.open) this.follow();
  }

  private describe(count: number): string {
    if (this.searcher === 'missing') return 'This site has no search index; "html-index -all" writes it.';
    if (this.input.value.trim() === '') return HINT;
    if (count === 0) return this.isIndexed ? 'No results' : 'Loading…';
    if (count === MOST_RESULTS) return `The first ${count} results`;
    return count === 1 ? '1 result' : `${count} results`;
  }

  private press(event: KeyboardEvent): void {
    if (event.isComposing) return;
    const count = Math.max(this.options.length, 1);
    if (event.key === 'ArrowDown') this.select((this.selected + 1) % count);
    else if (event.key === 'ArrowUp') this.select((this.selected + count - 1) % count);
    else if (event.key === 'Enter') this.follow();
    // Left to itself, a search field takes the first Escape to clear its text.
    else if (event.key === 'Escape') this.dialog.close();
    else return;
    event.preventDefault();
  }

  private follow(): void {
    const option = this.options[this.selected];
    this.wantsFirst = !option && !this.isIndexed;
    option?.click();
  }

  private select(position: number): void {
    this.selected = position;
    for (const [index, option] of this.options.entries())
      option.setAttribute('aria-selected', String(index === position));
    const option = this.options[position];
    if (option) this.input.setAttribute('aria-activedescendant', option.id);
    else this.input.removeAttribute('aria-activedescendant');
    option?.scrollIntoView({ block: 'nearest' });
  }
}
