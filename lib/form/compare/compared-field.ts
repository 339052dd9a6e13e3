import type { Field } from '../../schema/index.ts';
import { DEFAULT_SCOPE } from '../../scope/index.ts';
import { fieldFor } from '../field-for.ts';
import type { Viewpoint } from '../viewpoint.ts';

/** A row is the same setting in every column, even where another scope's page has another field at that path. */
export function comparedField(viewpoint: Viewpoint, path: string): Field {
  return fieldFor({ ...viewpoint, scope: DEFAULT_SCOPE }, path);
}
