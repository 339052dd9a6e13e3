// Opens a section without the router: its data is fetched, and the router is told only of the new address. The router
// goes on holding the page that it drew last, and `Outlet` draws the section in its place.
import { dataUrlOf, fetchAhead, lastVisit, takePage } from '../config/section-pages.ts';
import type { SentPage } from '../config/sent-page.ts';
import { afterPaint } from '../ui/after-paint.ts';
import { type Bypass, goWithinPage, showProgress } from '../ui/navigation.ts';

export interface Visit {
  readonly dataUrl: string;
  /** The query of its address. */
  readonly search: string;
  /** Missing when it has yet to be fetched. */
  readonly page: SentPage | undefined;
}

/** Where the router stands. */
export interface Routed {
  /** That of its address, if this is a section's. */
  readonly dataUrl: string | undefined;
  readonly search: string;
  /** The path of the page that it holds. */
  readonly heldPath: string;
}

interface Screen {
  /** Draws a section before it returns. */
  show(visit: Visit): void;
  /** Goes to an address with the router, which would take the page that it holds for current unless told `anew`. */
  route(href: string, anew: boolean): void;
  /** Makes the page on view take no input, or take it again. */
  freeze(isFrozen: boolean): void;
}

export class SectionBypass implements Bypass {
  readonly #screen: Screen;
  #routed: Routed;
  #visit: Visit | undefined;
  /** What the router has put into the current entry of the history. */
  #routerState: unknown;
  /** Set until the router has reached the visit's address. Wherever it goes meanwhile, it was sent earlier. */
  #isAhead = false;
  /** The visit's address, until the router has been told of it. */
  #untold: string | undefined;
  /** The data URL of a section that was left to the router. */
  #handedOver: string | undefined;
  /** Set while a link leads to the page that the router holds. It would not scroll, since to it nothing changes. */
  #goesToHeld = false;
  /** Ends the wait for the section that is on its way. */
  #endWait: (() => void) | undefined;
  #endFreeze: (() => void) | undefined;

  constructor(screen: Screen, routed: Routed) {
    this.#screen = screen;
    this.#routed = routed;
  }

  /** That of the page on view, if it is a section. */
  get #dataUrl(): string | undefined {
    return (this.#visit ?? this.#routed).dataUrl;
  }

  /** What to draw in place of the router's page. That page shows at a section's address only if it is known to be its own. */
  visitAt({ dataUrl, search }: Routed, visit: Visit | undefined): Visit | undefined {
    if (visit && (this.#isAhead || visit.dataUrl === dataUrl)) return visit;
    if (!dataUrl || dataUrl === this.#handedOver || (!this.#visit && dataUrl === this.#routed.dataUrl))
      return undefined;
    return { dataUrl, search, page: lastVisit(dataUrl) };
  }

  /** To be called each time `Outlet` has drawn. */
  noteDrawn(routed: Routed, visit: Visit | undefined): void {
    this.#routed = routed;
    this.#visit = visit;
    this.#routerState = history.state ?? this.#routerState;
    if (visit?.dataUrl === routed.dataUrl && !this.#untold) this.#isAhead = false;
    if (this.#dataUrl === dataUrlOf(location)) this.#thaw();
    if (this.#goesToHeld && !visit) {
      this.#goesToHeld = false;
      scrollTo(0, 0);
    }
  }

  fetchAhead(href: string): void {
    const dataUrl = dataUrlOf(new URL(href, location.href));
    if (dataUrl && dataUrl !== this.#dataUrl) fetchAhead(dataUrl);
  }

  follow(href: string): boolean {
    this.stop();
    this.#tellRouter();
    const address = new URL(href, location.href);
    const dataUrl = dataUrlOf(address);
    if (dataUrl && (dataUrl !== this.#dataUrl || this.#endFreeze)) void this.#open(dataUrl, href);
    else if (dataUrl && this.#visit) goWithinPage(href);
    else {
      this.#isAhead = false;
      this.#goesToHeld = this.#visit !== undefined && address.pathname === this.#routed.heldPath;
      if (!this.#goesToHeld) return false;
      this.#screen.route(href, true);
    }
    return true;
  }

  stop(): void {
    this.#endWait?.();
    this.#endWait = undefined;
    this.#goesToHeld = false;
  }

  /** For when the shell leaves the window. */
  end(): void {
    this.stop();
    this.#thaw();
    this.#untold = undefined;
  }

  async #open(dataUrl: string, href: string): Promise<void> {
    const coming = takePage(dataUrl);
    const end = showProgress();
    this.#endWait = end;
    const page = await coming;
    if (this.#endWait !== end) return;
    this.stop();
    if (typeof page === 'string') {
      this.#isAhead = false;
      this.#handedOver = dataUrl;
      return this.#screen.route(href, this.#visit !== undefined);
    }
    // The router ignores a call that carries its own state. It is told once the form is on view.
    history.pushState(this.#routerState, '', href);
    this.#untold = href;
    scrollTo(0, 0);
    this.#show(dataUrl, page);
    afterPaint(() => this.#tellRouter());
  }

  #show(dataUrl: string, page: SentPage | undefined): void {
    this.#isAhead = true;
    this.#handedOver = undefined;
    this.#screen.show({ dataUrl, search: location.search, page });
  }

  #tellRouter(): void {
    const href = this.#untold;
    this.#untold = undefined;
    // The section may have changed its address since, and the router may have written an earlier one.
    if (href) history.replaceState(null, '', dataUrlOf(location) === this.#dataUrl ? location.href : href);
  }

  readonly onPopState = (event: PopStateEvent): void => {
    this.stop();
    this.#untold = undefined;
    this.#handedOver = undefined;
    const dataUrl = dataUrlOf(location);
    if (dataUrl) this.#returnTo(dataUrl, event);
    else {
      this.#isAhead = false;
      if (this.#dataUrl) this.#freeze();
    }
  };

  /** The router must not hear of Back or Forward to a section: it would bring what it held when the entry was made. */
  #returnTo(dataUrl: string, event: PopStateEvent): void {
    event.stopImmediatePropagation();
    this.#thaw();
    // The entry is made to name the page that the router holds now.
    history.replaceState(this.#routerState, '');
    // The router hears of this one, and takes only the address from it.
    history.replaceState(null, '', location.href);
    if (dataUrl !== this.#dataUrl) this.#show(dataUrl, lastVisit(dataUrl));
  }

  /** Back cannot be called off as a link can, so the section that it leaves takes no edit until another page is drawn. */
  #freeze(): void {
    this.#endFreeze ??= showProgress();
    this.#screen.freeze(true);
  }

  #thaw(): void {
    if (!this.#endFreeze) return;
    this.#endFreeze();
    this.#endFreeze = undefined;
    this.#screen.freeze(false);
  }
}
