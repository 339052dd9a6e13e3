/** For the bar's distance from the window's edge, and for what a field says below its control. */
const MARGIN_PX = 32;

/** The ref of a bar that sticks to the bottom of the window: however tall it grows, the focus stays above it. */
export function keepFocusClear(bar: HTMLElement | null): (() => void) | undefined {
  if (!bar) return undefined;
  const { style } = document.documentElement;
  const observer = new ResizeObserver(() => {
    style.scrollPaddingBottom = `${bar.offsetHeight + MARGIN_PX}px`;
    const focused = document.activeElement;
    if (!focused?.closest('form, [data-form]') || bar.contains(focused)) return;
    const { top, bottom } = focused.getBoundingClientRect();
    if (bottom > bar.getBoundingClientRect().top && top < innerHeight) focused.scrollIntoView({ block: 'nearest' });
  });
  observer.observe(bar);
  return () => {
    observer.disconnect();
    style.scrollPaddingBottom = '';
  };
}

/** Marks the root while the focus is in a bar. A `:has()` rule would search the whole page whenever an element comes or goes. */
export function markFocusInBars(): void {
  const mark = (focused: EventTarget | null): void => {
    const isInBar = focused instanceof Element && focused.closest('.sticky:not(td)') !== null;
    document.documentElement.toggleAttribute('data-focus-in-bar', isInBar);
  };
  document.addEventListener('focusin', ({ target }) => mark(target));
  document.addEventListener('focusout', ({ relatedTarget }) => mark(relatedTarget));
}
