import { createHash } from 'node:crypto';
import type { Declarations } from './declarations.ts';
import { stampOf, statsOf } from './reader/stamps.ts';

/** The files beyond the reader's that a schema is made from: plug-ins, catalogues, cron groups. */
export class WatchedFiles {
  readonly #stamps = new Map<string, string>();

  /** Whether the file exists. */
  readonly watch = (file: string): boolean => {
    const stats = statsOf(file);
    this.#stamps.set(file, stampOf(stats));
    return stats?.isFile() ?? false;
  };

  /** So that the fingerprint and `filesChanged` cover these files too. */
  addTo(declared: Declarations): Declarations {
    const present = [...this.#stamps].filter(([, stamp]) => stamp !== '');
    const fingerprint = createHash('sha256').update(declared.fingerprint).update(present.join()).digest('hex');
    return { ...declared, fingerprint: fingerprint.slice(0, 32), stamps: [...declared.stamps, ...this.#stamps] };
  }
}
