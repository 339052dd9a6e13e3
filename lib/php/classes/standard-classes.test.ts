import { expect, test } from 'vitest';
import { type Borrow, openPhpClasses } from '../index.ts';

const CARDS = '\\Magento\\Payment\\Model\\Source\\Cctype';
const STATUSES = '\\Magento\\Sales\\Model\\Config\\Source\\Order\\Status';
const LISTS = new Map([
  [CARDS, ['AE', 'VI', 'MC']],
  [STATUSES, ['', 'pending', 'processing', 'complete', 'packed']],
]);

const borrow: Borrow = async (name) => LISTS.get(`\\${name}`)?.map((value) => ({ value, label: value }));
const returning = (list: string): string => `{ function toOptionArray() { return ${list}; } }`;

test.each([
  [`extends ${CARDS} { function getAllowedTypes() { return ['VI', 'OWN']; } }`, ['VI', 'OWN']],
  [`extends ${CARDS} { protected $_allowedTypes = ['MC']; }`, ['MC']],
  [`extends ${CARDS} { function getAllowedTypes() { return $this->config->cards(); } }`, ['AE', 'VI', 'MC']],
  [
    `extends ${STATUSES} { protected $_stateStatuses = \\Magento\\Sales\\Model\\Order::STATE_PENDING_PAYMENT; }`,
    ['', 'packed', 'pending_payment'],
  ],
  [`extends ${STATUSES} { protected $_stateStatuses = ['new', 'holded']; }`, ['', 'packed', 'pending', 'holded']],
  [returning("[\\Magento\\Payment\\Model\\MethodInterface::ACTION_AUTHORIZE_CAPTURE => 'A']"), ['authorize_capture']],
  [`extends Mage_Payment_Model_Method_Cc ${returning("[self::ACTION_ORDER => 'A']")}`, ['order']],
  [returning("[Other::ACTION_ORDER => 'A']"), undefined],
  [
    returning(`\\Magento\\Framework\\App\\ObjectManager::getInstance()->create('${CARDS}')->toOptionArray()`),
    ['AE', 'VI', 'MC'],
  ],
])('class Own %s', async (declaration, expected) => {
  const reader = await openPhpClasses({
    sourceOf: (name) => (name === 'Own' ? `<?php class Own ${declaration}` : undefined),
    classOf: (name) => name.replace(/^\\/, ''),
  });
  expect((await reader.options('Own', { borrow }))?.map(({ value }) => value)).toEqual(expected);
});
