type Listener = () => void;

/** What to listen about in order to hear of no edit, only of folds and of news from the server. */
export const NO_EDIT = '';

/** A page may have thousands, so they are kept by the structure path of the element that each draws. */
export class Listeners {
  readonly #byPath = new Map<string | undefined, Set<Listener>>();

  /** Without `about`, it hears everything. */
  add(listener: Listener, about?: string): () => void {
    const listeners = this.#byPath.get(about) ?? new Set();
    this.#byPath.set(about, listeners.add(listener));
    return () => listeners.delete(listener);
  }

  /** With a `reach`, the elements outside it are spared. */
  notify(reach?: Iterable<string>): void {
    for (const about of reach ? [undefined, ...reach] : this.#byPath.keys()) {
      for (const listener of this.#byPath.get(about) ?? []) listener();
    }
  }
}
