import type { Option } from '../declarations.ts';
import type { Frontend, Plugin, Source } from '../plugins/plugin.ts';
import { listOf } from './fixed-sources.ts';
import { byNames } from './names.ts';

const CATALOG = 'Magento\\Catalog\\Block\\Adminhtml\\Form\\Renderer\\Config\\';
const REPORTS = 'Magento\\Reports\\Block\\Adminhtml\\Config\\Form\\Field\\';
const FIELD_ORDER = [`${CATALOG}DateFieldsOrder`, 'adminhtml/catalog_form_renderer_config_dateFieldsOrder'];
const MONTH_START = [`${REPORTS}MtdStart`, 'adminhtml/report_config_form_field_mtdStart'];

const DAYS = listOf(Array.from({ length: 31 }, (_, at) => at + 1).join('|'));
const MONTHS = 'January February March April May June July August September October November December'.split(' ');
const ORDERS = listOf(
  'd,m,y=Day, month, year|m,d,y=Month, day, year|y,m,d=Year, month, day|d,y,m=Day, year, month|m,y,d=Month, year, day|y,d,m=Year, day, month',
);

function monthAndDay(digits: number): Frontend {
  const months = MONTHS.map((label, at): Option => ({ value: String(at + 1).padStart(digits, '0'), label }));
  const parts = [
    { label: 'Month', options: months },
    { label: 'Day', options: DAYS },
  ];
  return { control: { type: 'parts', parts } };
}

/** The blocks that draw several inputs for one value, or bring options of their own. */
export const dateFrontends: Plugin = {
  sources: byNames<Source>([
    [FIELD_ORDER, { options: ORDERS }],
    [MONTH_START, { options: DAYS }],
  ]),
  frontends: byNames<Frontend>([
    [[...FIELD_ORDER, ...MONTH_START], { control: { type: 'select' } }],
    [
      [`${CATALOG}YearRange`, 'adminhtml/catalog_form_renderer_config_yearRange'],
      { control: { type: 'parts', parts: [{ label: 'From' }, { label: 'To' }], isRange: true } },
    ],
    [[`${REPORTS}YtdStart`], monthAndDay(2)],
    [['adminhtml/report_config_form_field_ytdStart'], monthAndDay(1)],
  ]),
};
