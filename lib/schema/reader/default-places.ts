import type { Declarations, Place } from '../declarations.ts';
import { flattenDefaults } from './flatten-defaults.ts';
import { Reading } from './reading.ts';
import { textOf } from './xml/xml-element.ts';

/** Where each default was last given, by `code:path`, the code being empty at default. Only lint asks, so it is not cached. */
export async function readDefaultPlaces({ modules }: Declarations): Promise<Map<string, Place>> {
  const entries = (await new Reading().xmlOfEach(modules, 'config.xml')).flatMap((root) =>
    flattenDefaults(root, textOf),
  );
  return new Map(
    entries.filter(({ value }) => value !== null).map(({ code, path, element }) => [`${code}:${path}`, element.place]),
  );
}
