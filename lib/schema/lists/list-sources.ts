import { modelKey } from '../classes/model-key.ts';
import type { ListSource } from './list-source.ts';
import { REGION_SOURCES } from './region-sources.ts';
import { TABLE_SOURCES } from './table-sources.ts';

const BY_KEY: ReadonlyMap<string, ListSource> = new Map(
  [...TABLE_SOURCES, ...REGION_SOURCES].flatMap(([names, source]) => names.map((name) => [modelKey(name), source])),
);

export function listSource(name: string | null | undefined): ListSource | undefined {
  return name ? BY_KEY.get(modelKey(name)) : undefined;
}
