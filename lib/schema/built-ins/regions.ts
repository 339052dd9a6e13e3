import { allCountries } from 'country-region-data';
import type { Option } from '../declarations.ts';
import type { SourceContext } from '../plugins/plugin.ts';
import { ALL_REGIONS, TAX_REGIONS } from './names.ts';

/** Where an address names its region from a list. Elsewhere it is free text, as in Magento. */
const WITH_REGIONS: ReadonlySet<string> = new Set(
  `AL AR AT AU BE BG BO BR BY CA CH CL CN CO CR CZ DE DK EC EE ES FI FR GR GY HR IN IS IT LT LV MX PE PL PT PY RO SE SR
   UA US UY VE`.split(/\s+/),
);

const plain = (name: string): string =>
  name
    .normalize('NFD')
    .replace(/[^\p{L}\d]/gu, '')
    .toLowerCase();

/** A flat catalogue does not say whose a region is. Names match them up, and a country's ids lie close together. */
function withCatalogueIds(regions: readonly Option[], flat: readonly Option[]): readonly Option[] {
  const names = new Set(regions.map(({ label }) => plain(label)));
  const matches = flat.filter(({ label }) => names.has(plain(label)));
  const ids = matches.map(({ value }) => Number(value)).sort((a, b) => a - b);
  const distance = ({ value }: Option): number => Math.abs(Number(value) - (ids[ids.length >> 1] ?? 0));
  const nearest = [...names].flatMap((name) =>
    matches
      .filter(({ label }) => plain(label) === name)
      .sort((a, b) => distance(a) - distance(b))
      .slice(0, 1),
  );
  return nearest.length * 2 >= regions.length ? nearest : regions;
}

/** With Magento's numbers where a catalogue gives them, else with ISO 3166-2 codes. */
export function regionsOf(country: string, catalogue: SourceContext['catalogue']): readonly Option[] {
  const [name = '', , known = []] = allCountries.find(([, code]) => code === country) ?? [];
  if (name === '') return [];

  const grouped = catalogue(ALL_REGIONS);
  if (grouped) {
    const names = [country, name, new Intl.DisplayNames('en', { type: 'region' }).of(country) ?? ''].map(plain);
    const regions = grouped.find(({ label }) => names.includes(plain(label)))?.value;
    return typeof regions === 'object' ? regions : [];
  }
  if (!WITH_REGIONS.has(country)) return [];
  const regions = known.map(([label, code]) => ({ value: `${country}-${code || label}`, label }));
  return withCatalogueIds(regions, catalogue(TAX_REGIONS) ?? []);
}
