import { element } from './element.ts';
import { SearchDialog } from './search-dialog.ts';
import { completeSidebar } from './sidebar.ts';

// This script lies at the root of the site.
const root = new URL('.', (document.currentScript as HTMLScriptElement).src);
let dialog: SearchDialog | undefined;

function open(query?: string): void {
  dialog ??= new SearchDialog(root);
  dialog.open(query);
}

function addButtons(): void {
  const boxes = [...document.querySelectorAll('.mldoc-search')];
  if (boxes.length === 0)
    boxes.push(document.body.appendChild(element('div', { class: 'mldoc-search mldoc-search-floating' })));
  boxes[0]?.setAttribute('role', 'search');
  for (const box of boxes) {
    const button = element(
      'button',
      { type: 'button', class: 'mldoc-search-button', 'aria-haspopup': 'dialog', 'aria-keyshortcuts': '/' },
      element('span', {}, 'Search'),
      element('kbd', { 'aria-hidden': 'true' }, '/'),
    );
    button.addEventListener('click', () => open());
    box.append(button);
  }
}

function isTyping(target: EventTarget | null): boolean {
  const field = 'textarea, select, input:not([type=checkbox], [type=radio])';
  return target instanceof HTMLElement && (target.isContentEditable || target.matches(field));
}

addButtons();
document.addEventListener('DOMContentLoaded', () => completeSidebar(root));
const query = new URLSearchParams(location.search).get('q');
if (query !== null) open(query);
document.addEventListener('keydown', (event) => {
  // Some keyboards need AltGr for `/`, and Windows reports that as Ctrl and Alt together.
  if (event.key !== '/' || event.metaKey || event.ctrlKey !== event.altKey || isTyping(event.target)) return;
  event.preventDefault();
  open();
});
