import type { Holder, HolderKind } from './holders/holder.ts';
import type { Use } from './rewrap.ts';

const MAX_LISTED = 200;

export interface Listed {
  readonly kind: HolderKind;
  readonly place: string;
  /** The keys concerned; null stands for a secret in clear. */
  readonly versions: readonly (number | null)[];
}

/** The first of many. */
export interface Listing {
  readonly count: number;
  readonly first: readonly Listed[];
}

function listingOf(holders: readonly Holder[], state: Use['state']): Listing {
  const all = holders.flatMap(({ kind, place, uses }) => {
    const versions = [...new Set(uses.filter((use) => use.state === state).map(({ version }) => version))];
    return versions.length > 0 ? { kind, place, versions } : [];
  });
  return { count: all.length, first: all.slice(0, MAX_LISTED) };
}

export interface Backlog {
  /** What re-encrypting changes. */
  readonly outdated: Listing;
  /** What only the operator can change, each with its new ciphertext. */
  readonly byHand: readonly { readonly kind: HolderKind; readonly place: string; readonly value: string }[];
  /** What no key of the ring decrypts. It is never changed. */
  readonly unreadable: Listing;
}

export function backlogOf(holders: readonly Holder[]): Backlog {
  return {
    outdated: listingOf(
      holders.filter(({ byHand }) => !byHand),
      'outdated',
    ),
    byHand: holders.flatMap(({ kind, place, byHand }) => (byHand ? { kind, place, value: byHand } : [])),
    unreadable: listingOf(holders, 'unreadable'),
  };
}
