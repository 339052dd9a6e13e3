import type { Runtime } from '../server/runtime.ts';

/** The shop and lib/, as the server in front of Next set them up. */
export function runtime(): Runtime {
  const found = (globalThis as Record<symbol, Runtime | undefined>)[Symbol.for('storescope.runtime')];
  if (!found) throw new Error('The app runs only inside "storescope serve".');
  return found;
}
