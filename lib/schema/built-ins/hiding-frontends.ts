import { isSetFlag } from '../../rules/index.ts';
import { DEFAULT_SCOPE } from '../../scope/index.ts';
import type { Field, Group } from '../declarations.ts';
import type { ModelContext } from '../schema.ts';
import { byModelKey } from './names.ts';

type Reason = (context: Pick<ModelContext, 'scope' | 'read'>) => string | false;

const LEGACY_PAYMENTS = 'payment/payment_services/legacy_admin_enabled';

const reasonOf = byModelKey<Reason>([
  [
    ['Magento\\Directory\\Block\\Adminhtml\\Frontend\\Currency\\Base', 'directory/adminhtml_frontend_currency_base'],
    ({ scope, read }) =>
      scope !== DEFAULT_SCOPE &&
      !isSetFlag(read('catalog/price/scope')) &&
      'prices are global, so every website has the base currency of the default scope. To give one its own, set catalog/price/scope to Website',
  ],
  [
    ['Magento\\AdminAdobeIms\\Block\\Adminhtml\\System\\Config\\Form\\Field\\Disabled'],
    ({ read }) => isSetFlag(read('adobe_ims/integration/admin_enabled')) && 'admins sign in with an Adobe ID',
  ],
  [
    ['Magento\\PaymentServicesBase\\Block\\Adminhtml\\System\\Config\\Fieldset\\Payment'],
    ({ read }) => !isSetFlag(read(LEGACY_PAYMENTS)) && 'Payment Services is set up on a page of its own',
  ],
  [
    ['Magento\\PaymentServicesDashboard\\Block\\Adminhtml\\System\\Config\\MagentoPaymentsRedirect'],
    ({ read }) => isSetFlag(read(LEGACY_PAYMENTS)) && 'Payment Services is set up in this section',
  ],
  [
    ['paypal/adminhtml_system_config_field_solutionType'],
    ({ read }) =>
      (read('paypal/general/merchant_country') || read('general/country/default')) === 'DE' &&
      'the merchant is in Germany',
  ],
]);

/** Why the element's frontend model would draw nothing, as a clause; undefined while it shows. */
export function whyHidden({ frontendModel }: Group | Field, context: Parameters<Reason>[0]): string | undefined {
  return reasonOf(frontendModel)?.(context) || undefined;
}
