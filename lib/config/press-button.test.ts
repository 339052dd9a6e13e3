import { expect, test } from 'vitest';
import { actorWith, admin, openTestShop } from '../../test/shop.ts';
import { field, group, section } from '../../test/xml.ts';
import type { Actor } from '../access/index.ts';
import { pressButton } from './index.ts';

const PLUGIN = `export default { frontends: { Check: {
  action: ({ sibling, read }) => [sibling('host'), sibling('port'), read('desk/help/phone')].join(' '),
} } };`;

test('an action sees the edits that its admin could save, and needs the right to write', async () => {
  const t = await openTestShop({
    system: [
      section(
        'post',
        group('relay', [
          field('host', { attributes: 'showInDefault="1"' }),
          field('port'),
          field('check', { type: 'button', body: '<frontend_model>Check</frontend_model>' }),
        ]),
      ),
      section('desk', group('help', field('phone'))),
    ],
    files: { 'modules/Test_Shop/etc/plugin.ts': PLUGIN },
    env: { CONFIG__DEFAULT__POST__RELAY__PORT: '25' },
  });
  await t.set('desk/help/phone', '100');
  const edits = { 'post/relay/host': 'mail.example.com', 'post/relay/port': '26', 'desk/help/phone': '200' };
  const press = (actor: Actor, field = 'post/relay/check') =>
    pressButton(t.shop, actor, { field, scope: t.at('oslo'), edits });

  expect(await press(admin)).toEqual({ ok: true, message: 'mail.example.com 25 200' });
  expect((await press(actorWith({ 'Test_Shop::post': 'write' }))).message).toBe('mail.example.com 25 100');
  expect((await press(actorWith({ '*': 'write' }, [t.at('north')]))).message).toBe(' 25 200');
  for (const actor of [actorWith({ 'Test_Shop::post': 'read' }), actorWith({ '*': 'write' }, [t.at('south')])]) {
    await expect(press(actor)).rejects.toMatchObject({ code: 'forbidden' });
  }
  await expect(press(admin, 'post/relay/host')).rejects.toThrow(/not a button/);
});
