import type { SectionPage } from '../../lib/proposals/index.ts';

/** A section's page as the browser gets it, whether in a page of Next's or as data. */
export interface SentPage extends SectionPage {
  /** The open groups, as the server took them to be. */
  readonly groupsCookie: string;
}
