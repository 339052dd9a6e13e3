import { expect, onTestFinished, test } from 'vitest';
import { createToken } from '../lib/access/index.ts';
import { startServer } from './program.ts';
import { writeFiles } from './scratch.ts';
import { admin, openTestShop } from './shop.ts';
import { defaults, field, group, moduleFiles, section } from './xml.ts';

test('with --watch, a changed module file shows without a restart', async () => {
  const place = await openTestShop({ system: section('desk', group('help', field('phone'))) });
  const { token } = await createToken(place.shop, admin, { name: 'reader' });
  const server = await startServer(place, ['--api-only', '--watch']);
  onTestFinished(() => server.stop());
  const read = async () =>
    (
      await fetch(`${server.url}/api/v1/config/desk/help/fax`, { headers: { authorization: `Bearer ${token}` } })
    ).json();

  expect(await read()).toMatchObject({ status: 404 });
  writeFiles(
    place.folder,
    moduleFiles(section('desk', group('help', field('fax'))), defaults({ 'desk/help/fax': '101' })),
  );
  await expect.poll(read, { timeout: 60_000 }).toMatchObject({ value: '101' });
});
