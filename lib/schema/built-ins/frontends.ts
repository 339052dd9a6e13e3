import type { Frontend, Plugin } from '../plugins/plugin.ts';
import { byNames, FRONTEND, OLD_FRONTEND } from './names.ts';

const PAYMENT_SERVICES = 'Magento\\PaymentServicesBase\\Block\\Adminhtml\\System\\Config\\Field\\';

const exceptions = (pattern: string): Frontend => ({
  columns: [
    { name: pattern, label: 'Pattern' },
    { name: 'value', label: 'Value' },
  ],
  addLabel: 'Add an exception',
});

const IMAGE_ROLES = [
  { prefix: 'image_', label: 'Base image' },
  { prefix: 'small_image_', label: 'Small image' },
  { prefix: 'thumbnail_', label: 'Thumbnail' },
];

export const frontends: Plugin = {
  frontends: byNames<Frontend>([
    [[`${FRONTEND}Heading`, `${OLD_FRONTEND}heading`], { control: { type: 'heading' } }],
    [
      [`${FRONTEND}Datetime`, `${FRONTEND}Notification`, `${OLD_FRONTEND}datetime`, `${OLD_FRONTEND}notification`],
      { control: { type: 'timestamp' } },
    ],
    [
      [
        `${PAYMENT_SERVICES}Hidden`,
        'Magento\\AdobeStockAdminUi\\Block\\Adminhtml\\System\\Config\\HideAdminAdobeImsStatus',
      ],
      { control: { type: 'hidden' } },
    ],
    [
      [`${PAYMENT_SERVICES}Disabled`, 'Magento\\PaymentServicesPaypal\\Model\\Adminhtml\\Source\\PaypalMerchant'],
      { control: { type: 'label' } },
    ],
    [
      ['usa/adminhtml_system_config_form_field_usps_createdimensions'],
      { control: { type: 'button', label: null, hasAction: false } },
    ],
    [
      ['Magento\\OrderCancellation\\Block\\Adminhtml\\Form\\Field\\Reasons'],
      { columns: [{ name: 'description', label: 'Reason', rules: ['required-entry'] }], addLabel: 'Add a reason' },
    ],
    [[`${FRONTEND}Regexceptions`], exceptions('search')],
    [[`${OLD_FRONTEND}regexceptions`], exceptions('regexp')],
    [
      [`${FRONTEND}FieldArray\\AbstractFieldArray`, `${OLD_FRONTEND}array_abstract`],
      { control: { type: 'rows', columns: null, addLabel: null } },
    ],
    [
      ['Magento\\Tax\\Block\\Adminhtml\\Frontend\\Region\\Updater', 'tax/adminhtml_frontend_region_updater'],
      { control: { type: 'region' } },
    ],
  ]),
  clones: {
    'Magento\\Catalog\\Model\\Config\\CatalogClone\\Media\\Image': [
      ...IMAGE_ROLES,
      { prefix: 'swatch_image_', label: 'Swatch' },
    ],
    'adminhtml/system_config_clone_media_image': IMAGE_ROLES,
  },
};
