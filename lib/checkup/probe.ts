import type { Resolved } from '../config/index.ts';
import type { ModelContext, Value } from '../schema/index.ts';
import type { Rule, Severity } from './finding.ts';

/** The shop as one scope sees it. What a probe asks here is noted, so that it is run again only where that differs. */
export interface Sight extends ModelContext {
  readonly resolve: (path: string) => Resolved | undefined;
  /** It is ciphertext that no key opens, which `read` gives as null. */
  readonly isSealed: (path: string) => boolean;
}

export interface Verdict {
  readonly rule: Rule;
  readonly severity: Severity;
  readonly message: string;
  /** It is reported where this path is set, in place of the probe's own. */
  readonly cause?: string;
  /** Another value that it is at odds with. */
  readonly against?: Value;
}

/** One question about one path. It must learn all values through `sight`. */
export interface Probe {
  readonly path: string;
  judge(sight: Sight): Verdict | undefined | Promise<Verdict | undefined>;
}

/** Whether the value is as its module ships it. */
export function isShipped(sight: Sight, path: string): boolean {
  return (sight.resolve(path)?.source ?? 'system') === 'system';
}
