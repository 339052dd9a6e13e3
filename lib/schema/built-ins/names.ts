import { modelKey } from '../classes/model-key.ts';

/** Where the two Magentos keep their standard classes. */
export const SOURCE = 'Magento\\Config\\Model\\Config\\Source\\';
export const BACKEND = 'Magento\\Config\\Model\\Config\\Backend\\';
export const FRONTEND = 'Magento\\Config\\Block\\System\\Config\\Form\\Field\\';
export const OLD_SOURCE = 'adminhtml/system_config_source_';
export const OLD_BACKEND = 'adminhtml/system_config_backend_';
export const OLD_FRONTEND = 'adminhtml/system_config_form_field_';

/** A plug-in's table from rows of a model and all the names that it answers to. */
export function byNames<T>(rows: readonly (readonly [names: readonly string[], model: T])[]): Record<string, T> {
  return Object.fromEntries(rows.flatMap(([names, model]) => names.map((name) => [name, model])));
}

/** Looks such rows up by a name in any spelling. */
export function byModelKey<T>(
  rows: readonly (readonly [readonly string[], T])[],
): (name: string | null) => T | undefined {
  const models = new Map(rows.flatMap(([names, model]) => names.map((name) => [modelKey(name), model] as const)));
  return (name) => (name ? models.get(modelKey(name)) : undefined);
}

export const ALL_REGIONS = 'Magento\\Directory\\Model\\Config\\Source\\Allregion';
export const TAX_REGIONS = 'Magento\\Tax\\Model\\System\\Config\\Source\\Tax\\Region';
/** The source behind a region's control. */
export const REGIONS_OF_COUNTRY = 'storescope/regions';

/** The names of a source of order statuses, by what follows `Status` in its Magento 2 name. */
export function statusNames(suffix: string): string[] {
  const old = suffix.replace('\\', '_').replace('NewStatus', 'new');
  return [`Magento\\Sales\\Model\\Config\\Source\\Order\\Status${suffix}`, `${OLD_SOURCE}order_status${old}`];
}
