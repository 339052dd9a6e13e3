import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { lintSchema } from '../lib/schema/index.ts';
import { PACKAGE_ROOT } from './program.ts';
import { asking } from './schema.ts';
import { openTestShop } from './shop.ts';

const guide = readFileSync(join(PACKAGE_ROOT, 'docs/modules.md'), 'utf8');
const files = Object.fromEntries(
  [...guide.matchAll(/^```\w+ title="(.+?)"\n(.*?)^```/gms)].map(([, name, text = '']) => [
    `modules/Acme_Wrap/${name}`,
    text,
  ]),
);
const { shop, cli } = await openTestShop({ files, stores: false });
const { schema, context, fieldAt, control } = asking(shop.snapshot.schema);

test("the guide's module is sound", async () => {
  expect(Object.keys(files)).toHaveLength(6);
  expect(await lintSchema(schema)).toEqual([]);
});

test('its comment, button and React field work', async () => {
  expect(await schema.comment(fieldAt('wrap/paper/greeting'), context())).toBe('5 characters');
  expect(await schema.press(fieldAt('wrap/paper/check'), context())).toEqual({
    ok: false,
    message: 'Enter an article number first.',
  });
  expect((await schema.press(fieldAt('wrap/paper/check'), context({ 'wrap/paper/sku': 'A' }))).ok).toBe(true);
  expect((await control('wrap/paper/layers')).type).toBe('plug-in');
});

test('its commands print what the guide says', async () => {
  const session = /^```console\n(.*?)^```/ms.exec(guide)?.[1] ?? '';
  const steps = [...session.matchAll(/^\$ storescope (.+)\n(.+)/gm)];
  expect(steps.length).toBeGreaterThan(0);
  for (const [, command = '', output] of steps) {
    const { stdout, stderr } = await cli(...command.split(' ').map((word) => word.replace(/^'|'$/g, '')));
    expect((stdout + stderr).trim()).toBe(output);
  }
});
