import type { Field } from '../declarations.ts';
import type { Backend, Plugin } from '../plugins/plugin.ts';
import type { Control, OutOfReach } from '../schema.ts';
import { BACKEND, byModelKey, byNames, OLD_BACKEND } from './names.ts';

const TABLE_RATES = ['Magento\\OfflineShipping\\Model\\Config\\Backend\\Tablerate', `${OLD_BACKEND}shipping_tablerate`];
const CERTIFICATE = ['Magento\\Paypal\\Model\\System\\Config\\Backend\\Cert', 'paypal/system_config_backend_cert'];
const RATES_IN_TABLE = 'Magento reads rates from a table of its own, never from a file.';
const CERTIFICATE_IN_TABLE = 'Magento reads the certificate from a table of its own, never from a file.';

const closed = (reason: string, action: string): OutOfReach => ({ reason, action, isClosed: true });
const unchecked = (reason: string, action = 'To have that checked, set it'): OutOfReach => ({
  reason,
  action,
  isClosed: false,
});

const ofClass = byModelKey<OutOfReach>([
  [TABLE_RATES, closed(RATES_IN_TABLE, 'Import them')],
  [CERTIFICATE, closed(CERTIFICATE_IN_TABLE, 'Upload it')],
  [
    [
      `${BACKEND}Admin\\Custom`,
      `${BACKEND}Admin\\Usecustom`,
      `${OLD_BACKEND}admin_custom`,
      `${OLD_BACKEND}admin_usecustom`,
    ],
    closed(
      'Magento moves the base URLs of its admin along with this; the value alone could lock admins out.',
      'Change it',
    ),
  ],
  [
    ['Magento\\Customer\\Model\\Config\\Share', 'customer/config_share'],
    unchecked('Accounts cannot be global while one email address has accounts on two websites.'),
  ],
  [[`${BACKEND}Image\\Adapter`], unchecked("The adapter needs its extension in the shop's PHP.")],
  [
    ['Magento\\Developer\\Model\\Config\\Backend\\WorkflowType'],
    unchecked('Compiling in the browser does not work in production mode.'),
  ],
  [[`${OLD_BACKEND}design_package`], unchecked('The package must be a folder of the shop.')],
  [
    ['adminhtml/system_config_form_field_select_flatcatalog', 'adminhtml/system_config_form_field_select_flatproduct'],
    unchecked('The flat tables must be built before this is switched on.'),
  ],
  [
    [
      'Magento\\Paypal\\Block\\Adminhtml\\System\\Config\\Field\\Enable\\Payment',
      'Magento\\Paypal\\Block\\Adminhtml\\System\\Config\\Field\\Hidden',
      'paypal/adminhtml_system_config_field_hidden',
    ],
    unchecked('This switches no other PayPal solution on or off with it.', 'To have that done, switch it'),
  ],
]);

const EMAIL_FRAME = /^design\/email\/(?:header|footer)_template$/;
const INCLUDES_ITSELF: OutOfReach = {
  ...unchecked('Choose no template of a whole email: it would include itself without end.'),
  page: 'Content > Design > Configuration',
};

/** What only Magento's own admin can do for a field. */
export function outOfReach(field: Field, control: Control): OutOfReach | undefined {
  if (control.type === 'button' && !control.hasAction) return closed("This runs the module's PHP.", 'Press it');
  if (control.type === 'export') return closed("This comes from the shop's own tables.", 'Export it');
  if (EMAIL_FRAME.test(field.storagePath)) return INCLUDES_ITSELF;
  return ofClass(field.backendModel) ?? ofClass(field.frontendModel);
}

const neverRead = (reason: string): Backend => ({
  save: (value, { warn, oldValue }) => void (value && value !== oldValue && warn(`${reason} It is only kept here.`)),
});

export const unreadFiles: Plugin = {
  backends: byNames<Backend>([
    [TABLE_RATES, neverRead(RATES_IN_TABLE)],
    [CERTIFICATE, neverRead(CERTIFICATE_IN_TABLE)],
  ]),
};
