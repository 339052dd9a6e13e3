import type { OpenGroups } from './open-groups.ts';
import { type FormElement, type FormGroup, lineOf } from './outline.ts';

/** Which groups are open, and which element the admin has been sent to. */
export class Folds {
  /** The element that the address names, which may turn out to be hidden. */
  sought: FormElement | undefined;
  /** The element that is to take the focus. */
  awaited: FormElement | undefined;
  readonly #groups: OpenGroups;
  readonly #notify: () => void;

  constructor(groups: OpenGroups, notify: () => void) {
    this.#groups = groups;
    this.#notify = notify;
  }

  isOpen({ path, view }: FormGroup): boolean {
    return this.#groups.isOpen(path, view.startsOpen);
  }

  setOpen(groups: readonly FormGroup[], open: boolean): void {
    this.#groups.choose(
      groups.map(({ path }) => path),
      open,
    );
    this.#notify();
  }

  /** Opens the groups around each element, and sends the admin to the first. */
  reveal(...elements: readonly FormElement[]): void {
    this.awaited = elements[0];
    this.setOpen(
      elements.flatMap(lineOf).filter((link) => link.kind === 'group'),
      true,
    );
  }

  seek(element: FormElement): void {
    this.sought = element;
    this.reveal(element);
  }

  arrive(): void {
    this.awaited = undefined;
    this.#notify();
  }
}
