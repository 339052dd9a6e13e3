import type { Option } from '../declarations.ts';

const MERCHANTS = new Set(
  `AE AR AT AU BE BG BR CA CH CL CN CR CY CZ DE DK DO EC EE ES FI FR GB GF GI GP GR HK HU ID IE IL IN IS IT JM JP KR
  LI LT LU LV MQ MT MX MY NL NO NZ PH PL PT RE RO RU SE SG SI SK SM TH TR TW US UY VE VN ZA`.split(/\s+/),
);
const NO_BUYERS = new Set(['BL', 'BQ', 'CW', 'ME', 'MF', 'RS', 'SS', 'SX', 'XK']);

/** Whether Magento's PayPal module lets a merchant be in the country. */
export const hasMerchants = ({ value }: Option): boolean => MERCHANTS.has(String(value));

export const hasBuyers = ({ value }: Option): boolean => !NO_BUYERS.has(String(value));
