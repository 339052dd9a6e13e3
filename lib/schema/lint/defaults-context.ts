import { DEFAULT_SCOPE } from '../../scope/index.ts';
import type { ModelContext, Schema } from '../schema.ts';

/** A new shop as a model sees it: one website, one store view, and no value but the defaults. */
export function defaultsContext({ defaults }: Schema): ModelContext {
  return {
    scope: DEFAULT_SCOPE,
    read: (path) => (Object.hasOwn(defaults.default, path) ? (defaults.default[path] ?? null) : null),
    websites: [{ id: 1, code: 'base', name: 'Main Website' }],
    views: [{ id: 1, code: 'default', name: 'Default Store View' }],
    locale: 'en_US',
  };
}
