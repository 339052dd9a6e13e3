import { join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { PACKAGE_ROOT } from '../../../test/program.ts';
import { openTestShop } from '../../../test/shop.ts';
import { field, group, section, YES_NO } from '../../../test/xml.ts';

const STOREFRONT = `
import { connect } from 'storescope/client';
import { UrlBuilder } from 'storescope/storefront';
import type { Settings } from './generated/settings.ts';

const config = await connect<Settings>({ url: '', token: '' });
const phone: string | null = config.get('desk/help/phone', { store: 'oslo' });
new UrlBuilder(config, { store: 'oslo' });
config.get('desk/help/fone');
config.at({ store: 'oslo' }).isSetFlag('desk/help/opne');
`;

test('with the generated types, only a wrong path fails to compile', async () => {
  const system = section(
    'desk',
    group('help', [field('phone', { label: 'Ends */ early' }), field('open', { type: 'select', body: YES_NO })]),
  );
  const { cli, folder } = await openTestShop({ system, stores: false, files: { 'storefront.mts': STOREFRONT } });
  expect((await cli('types', '--out', 'generated/settings.ts')).status).toBe(0);
  expect((await cli('types')).stdout).toContain('"desk/help/open": "1" | "0" | Other;');

  const file = join(folder, 'storefront.mts');
  const program = ts.createProgram([file], {
    strict: true,
    noEmit: true,
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.Preserve,
    allowImportingTsExtensions: true,
    types: [],
    paths: { 'storescope/*': [join(PACKAGE_ROOT, 'lib/*/index.ts')] },
  });
  const faults = [...program.getSyntacticDiagnostics(), ...program.getSemanticDiagnostics(program.getSourceFile(file))];
  expect(faults.map(({ start = 0, length = 0 }) => STOREFRONT.slice(start, start + length))).toEqual([
    "'desk/help/fone'",
    "'desk/help/opne'",
  ]);
});
