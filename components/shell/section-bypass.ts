// Opens a section without the router: its data is fetched, and the router is told only of the new address. The page
// that the router holds is then not the address's own, and `Outlet` draws the section in its place.
import { fetchAhead, lastVisit, sourceOf, takePage } from '../config/section-pages.ts';
import type { SentPage } from '../config/sent-page.ts';
import { type Bypass, goWithinPage, showProgress } from '../ui/navigation.ts';

export interface Arrival {
  readonly source: string;
  readonly search: string;
  /** Missing when Back leads to a section that is no longer kept. */
  readonly page: SentPage | undefined;
  /** Back and Forward keep the place to which a page was scrolled. */
  readonly isReturn: boolean;
}

interface Ways {
  show(arrival: Arrival): void;
  /** Goes to an address with the router. It takes the page that it holds for current, unless told `anew`. */
  route(href: string, anew: boolean): void;
}

export class SectionBypass implements Bypass {
  /** The source of the page on view, if that is a section. */
  #source: string | undefined;
  #isBypassed = false;
  /** The path of the page that the router holds. */
  #routedPath = '';
  /** What the router has put into the current entry of the history. */
  #routerState: unknown;
  #endProgress: (() => void) | undefined;
  readonly #ways: Ways;

  constructor(ways: Ways) {
    this.#ways = ways;
  }

  /** To be called whenever the router has drawn. */
  settle(source: string | undefined, isBypassed: boolean): void {
    this.#source = source;
    this.#isBypassed = isBypassed;
    if (!isBypassed) this.#routedPath = location.pathname;
    this.#routerState = history.state ?? this.#routerState;
  }

  fetchAhead(href: string): void {
    const source = sourceOf(new URL(href, location.href));
    if (source && source !== this.#source) fetchAhead(source);
  }

  follow(href: string): boolean {
    this.stop();
    const source = sourceOf(new URL(href, location.href));
    if (source && source !== this.#source) void this.#open(source, href);
    else if (source && this.#isBypassed) goWithinPage(href);
    else if (this.#isHeld(href)) this.#ways.route(href, true);
    else return false;
    return true;
  }

  stop(): boolean {
    const end = this.#endProgress;
    this.#endProgress = undefined;
    end?.();
    return end !== undefined;
  }

  #isHeld(href: string): boolean {
    return this.#isBypassed && new URL(href, location.href).pathname === this.#routedPath;
  }

  async #open(source: string, href: string): Promise<void> {
    const coming = takePage(source);
    const end = showProgress();
    this.#endProgress = end;
    const page = await coming;
    if (this.#endProgress !== end) return;
    this.stop();
    if (!page) return this.#ways.route(href, this.#isBypassed);
    history.pushState(null, '', href);
    this.#ways.show({ source, search: location.search, page, isReturn: false });
  }

  /**
   * Takes Back and Forward to a section from the router, which would bring the page that it held when the entry was made.
   * It keeps the one that it holds now, and learns only the address.
   */
  readonly onPopState = (event: PopStateEvent): void => {
    this.stop();
    const source = sourceOf(location);
    if (!source) return;
    event.stopImmediatePropagation();
    history.replaceState(this.#routerState, '');
    history.replaceState(null, '', location.href);
    if (source === this.#source) return;
    this.#ways.show({ source, search: location.search, page: lastVisit(source), isReturn: true });
  };
}
