/** A long sidebar would hide the link to this page. On a phone it has no size until it opens. */
export function keepCurrentPageInView(): void {
  const sidebar = document.querySelector<HTMLElement>('.mldoc-sidebar');
  const current = sidebar?.querySelector<HTMLElement>('[aria-current]');
  if (!sidebar || !current) return;
  const reveal = (): void => {
    const isHidden = current.offsetTop + 2 * current.offsetHeight > sidebar.clientHeight;
    if (isHidden) sidebar.scrollTop = current.offsetTop - sidebar.clientHeight / 2;
  };
  sidebar.addEventListener('toggle', reveal);
  reveal();
}
