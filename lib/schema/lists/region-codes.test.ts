import { expect, test } from 'vitest';
import { codeRegions } from './region-codes.ts';

async function namesByCode(country: string, names: string[]) {
  const regions = await codeRegions(names.map((name, id) => ({ id: `${id}`, name, country, code: '' })));
  return Object.fromEntries(regions.flatMap(({ codes, name }) => codes.map((code) => [code, name])));
}

test('a Latvian city is told from its district, whose name is in the genitive', async () => {
  const wanted = {
    'LV-DGV': 'Daugavpils',
    'LV-025': 'Daugavpils novads',
    'LV-022': 'Cēsu novads',
    'LV-074': 'Priekules novads',
    'LV-075': 'Priekuļu novads',
    'LV-085': 'Salas novads',
    'LV-087': 'Salaspils novads',
    'LV-099': 'Tukuma novads',
  };
  expect(await namesByCode('LV', Object.values(wanted))).toEqual(wanted);
});

test('a region is not taken for one of its parts', async () => {
  expect(await namesByCode('FR', ['Corse-du-Sud', 'Haute-Corse'])).toEqual({});
});
