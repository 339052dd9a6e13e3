import { definePlugin, type FieldContext, type GivenOption, refuse, type SourceContext } from 'storescope/plugin';
import { cellText, parseRows, splitList } from 'storescope/rules';

/** Other modules may add delivery methods, so they are taken from the section and not from a list. */
function activeMethods({ sections, read }: SourceContext): GivenOption[] {
  const methods = sections().find(({ id }) => id === 'carriers')?.children ?? [];
  const active = methods.filter(({ id }) => read(`carriers/${id}/active`) === '1');
  return [
    { value: '', label: 'None' },
    ...active.map(({ id }) => ({ value: id, label: read(`carriers/${id}/title`) || id })),
  ];
}

function checkCoverage({ read, sibling, locale }: FieldContext): string {
  const priced = new Set((parseRows(sibling('bands')) ?? []).map(({ cells }) => cellText(cells.get('country'))));
  const missing = priced.has('') ? [] : splitList(read('general/country/allow')).filter((code) => !priced.has(code));
  if (missing.length === 0) return 'Every country that you sell to has a price.';
  const names = new Intl.DisplayNames(locale.replaceAll('_', '-'), { type: 'region' });
  return refuse(`No price for ${missing.map((code) => names.of(code)).join(', ')}.`);
}

const AMOUNT = ['required-entry', 'validate-number', 'validate-zero-or-greater'];

export default definePlugin({
  sources: {
    'Storescope\\Shipping\\Source\\ActiveMethods': { options: activeMethods },
  },
  frontends: {
    'Storescope\\Shipping\\Field\\WeightBands': {
      addLabel: 'Add a price',
      columns: [
        { name: 'country', label: 'Country', source: 'Magento\\Directory\\Model\\Config\\Source\\Country' },
        { name: 'up_to', label: 'Up to weight', rules: AMOUNT },
        { name: 'price', label: 'Price', rules: AMOUNT },
      ],
    },
    'Storescope\\Shipping\\Field\\CheckCoverage': { label: 'Find countries without a price', action: checkCoverage },
  },
});
