import { listOf } from '../evaluator/functions.ts';
import { asArray, isKnown } from '../php-object.ts';
import { type PhpValue, phpText, phpValueAt } from '../php-value.ts';
import type { Instance } from './instance.ts';

/** Magento's own code is seldom on disk, and these constants of it are the rest of their name in lower case. */
const CONSTANTS: readonly (readonly [owner: RegExp, name: RegExp])[] = [
  [/^(Magento\\Payment\\Model\\Method|Mage_Payment_Model_Method_)/, /^ACTION_(ORDER|AUTHORIZE|AUTHORIZE_CAPTURE)$/],
  [/^(Magento\\Sales\\Model\\Order|Mage_Sales_Model_Order)$/, /^STATE_(\w+)$/],
];

const CARD_SOURCE = /^(Magento\\Payment\\Model\\Source\\|Mage_Payment_Model_Source_)Cctype$/i;
const STATUS_SOURCE =
  /^(Magento\\Sales\\Model\\Config\\Source\\|Mage_Adminhtml_Model_System_Config_Source_)Order[\\_]Status/i;

/** The statuses that a new shop has in each state of an order. */
const STATUSES = new Map([
  ['new', ['pending']],
  ['pending_payment', ['pending_payment']],
  ['processing', ['processing', 'fraud']],
  ['payment_review', ['payment_review', 'fraud']],
  ...['complete', 'closed', 'canceled', 'holded'].map((state): [string, string[]] => [state, [state]]),
]);

export function standardConstant(className: string, name: string): string | undefined {
  const pattern = CONSTANTS.find(([owner]) => owner.test(className))?.[1];
  return pattern?.exec(name)?.[1]?.toLowerCase();
}

/** The options of a standard source for a class that extends it only to say which cards or states it wants. */
export function inheritedOptions(heir: Instance, source: string, options: PhpValue): PhpValue {
  const offered = new Map([...(asArray(options)?.values() ?? [])].map((pair) => [phpValueAt(pair, 'value'), pair]));
  const pairOf = (value: string, label: string): PhpValue =>
    offered.get(value) ?? new Map<string, PhpValue>().set('value', value).set('label', label);
  const property = (name: string): PhpValue | undefined => heir.withProperty(name).get(name);

  const cards = CARD_SOURCE.test(source) && textsOf(heir.invoke('getAllowedTypes', []) ?? property('_allowedTypes'));
  if (cards) return listOf(cards.map((code) => pairOf(code, code)));

  const states = STATUS_SOURCE.test(source) && textsOf(property('_stateStatuses'));
  if (!states) return options;
  const wanted = new Set(states.flatMap((state) => STATUSES.get(state) ?? []));
  const standard = new Set<PhpValue | undefined>([...STATUSES.values()].flat());
  // The state of a shop's own status is not known, so it stays on offer.
  const others = [...offered].flatMap(([value, pair]) => (standard.has(value) ? [] : [pair]));
  return listOf([...others, ...[...wanted].map((status) => pairOf(status, inWords(status)))]);
}

/** A text or a list of them; undefined for none, or when one is not known. */
function textsOf(given: PhpValue | undefined): string[] | undefined {
  const items = [...(asArray(given)?.values() ?? (given ? [given] : []))];
  const texts = items.flatMap((item) => (item instanceof Map || !isKnown(item) ? [] : phpText(item)));
  return texts.length > 0 && texts.length === items.length ? texts : undefined;
}

function inWords(code: string): string {
  return code.charAt(0).toUpperCase() + code.slice(1).replaceAll('_', ' ');
}
