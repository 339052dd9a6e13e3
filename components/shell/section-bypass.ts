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
  /** Missing when Back or Forward leads to a section that has to be fetched again. */
  readonly page: SentPage | undefined;
}

interface Screen {
  /** Draws a section, or else the router's page, before it returns. */
  show(visit: Visit | undefined): void;
  /** Goes to an address with the router, which would take the page that it holds for current unless told `anew`. */
  route(href: string, anew: boolean): void;
  /** Makes the page on view take no input, or take it again. */
  freeze(isFrozen: boolean): void;
}

export class SectionBypass implements Bypass {
  /** That of the page on view, if it is a section. */
  #dataUrl: string | undefined;
  #isBypassed = false;
  /** The path of the page that the router holds. */
  #heldPath = '';
  /** Set while a link leads to that page. The router would not scroll, since to it nothing has changed. */
  #goesToHeld = false;
  /** What the router has put into the current entry of the history. */
  #routerState: unknown;
  /** The address of the section on view, until the router has heard of it. */
  #untold: string | undefined;
  /** Ends the wait for the page that is on its way. */
  #endWait: (() => void) | undefined;
  readonly #screen: Screen;

  constructor(screen: Screen) {
    this.#screen = screen;
  }

  /** To be called each time `Outlet` has drawn, with what it drew. */
  noteDrawn(dataUrl: string | undefined, isBypassed: boolean): void {
    if (this.#dataUrl !== undefined && dataUrl === undefined) {
      if (this.#goesToHeld) scrollTo(0, 0);
      this.stop();
    }
    this.#dataUrl = dataUrl;
    this.#isBypassed = isBypassed;
    if (!isBypassed) this.#heldPath = location.pathname;
    this.#routerState = history.state ?? this.#routerState;
  }

  /** Whether the window's address has left the section on view. */
  get hasLeft(): boolean {
    return this.#isBypassed && this.#untold === undefined && dataUrlOf(location) !== this.#dataUrl;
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
    if (dataUrl && dataUrl !== this.#dataUrl) void this.#open(dataUrl, href);
    else if (!this.#isBypassed) return false;
    else if (dataUrl) goWithinPage(href);
    else if (address.pathname !== this.#heldPath) return false;
    else {
      this.#goesToHeld = true;
      this.#screen.route(href, true);
    }
    return true;
  }

  stop(): boolean {
    const end = this.#endWait;
    this.#endWait = undefined;
    this.#goesToHeld = false;
    end?.();
    return end !== undefined;
  }

  async #open(dataUrl: string, href: string): Promise<void> {
    const coming = takePage(dataUrl);
    const end = showProgress();
    this.#endWait = end;
    const page = await coming;
    if (this.#endWait !== end) return;
    this.stop();
    if (typeof page === 'string') return this.#screen.route(href, this.#isBypassed);
    // With its own state in the call, the router does not hear of it. Its redrawing can wait until the form is on view.
    history.pushState(this.#routerState, '', href);
    scrollTo(0, 0);
    this.#screen.show({ dataUrl, search: location.search, page });
    this.#untold = href;
    afterPaint(() => this.#tellRouter());
  }

  #tellRouter(): void {
    const href = this.#untold;
    this.#untold = undefined;
    // The section may have changed its address since, and a refresh of the router may have put the former one back.
    if (href && this.#isBypassed)
      history.replaceState(null, '', dataUrlOf(location) === this.#dataUrl ? location.href : href);
  }

  readonly onPopState = (event: PopStateEvent): void => {
    this.stop();
    const [dataUrl, wasUntold] = [dataUrlOf(location), this.#untold !== undefined];
    this.#untold = undefined;
    if (dataUrl) this.#returnTo(dataUrl, event);
    // The router may be at this address still, and would then see no move that ends the visit.
    else if (wasUntold) this.#screen.show(undefined);
    else if (this.#dataUrl) this.#awaitRouter();
  };

  /** The router must not hear of Back or Forward to a section: it would bring what it held when the entry was made. */
  #returnTo(dataUrl: string, event: PopStateEvent): void {
    event.stopImmediatePropagation();
    // The entry is made to name the page that the router holds now.
    history.replaceState(this.#routerState, '');
    // The router hears of this one, and takes only the address from it.
    history.replaceState(null, '', location.href);
    if (dataUrl !== this.#dataUrl) this.#screen.show({ dataUrl, search: location.search, page: lastVisit(dataUrl) });
  }

  /** Back cannot be called off as a link can, so the section that is being left must take no edit meanwhile. */
  #awaitRouter(): void {
    const end = showProgress();
    this.#screen.freeze(true);
    this.#endWait = () => {
      end();
      this.#screen.freeze(false);
    };
  }
}
