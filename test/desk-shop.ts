import type { TestShopOptions } from './shop.ts';
import { defaults, field, group, options, section } from './xml.ts';

const DEFAULT_ONLY = { attributes: 'showInDefault="1"' };

/** A help desk, a kiosk and a vault: a few settings of each kind, for the screens that cut across sections. */
export const DESK_SHOP = {
  system: [
    section('desk', [
      group('help', [
        field('phone', { body: '<comment>Shown in the <b>footer</b> of every page.</comment>' }),
        field('opens'),
        field('email', { label: 'Support Email', body: '<validate>validate-email</validate>' }),
        field('tone', { type: 'select', body: options('warm', 'brisk') }),
        field('token', { type: 'obscure' }),
        field('licence', DEFAULT_ONLY),
      ]),
      group('queue', field('length', { label: 'Longest Queue' })),
    ]),
    section('kiosk', group('screen', field('greeting'))),
    section('vault', group('door', field('delay', DEFAULT_ONLY), DEFAULT_ONLY), DEFAULT_ONLY),
  ],
  config: defaults({ 'desk/help/phone': '100', 'desk/help/tone': 'warm', 'kiosk/screen/greeting': 'Welcome' }),
} satisfies TestShopOptions;
