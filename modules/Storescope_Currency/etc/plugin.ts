import { definePlugin } from 'storescope/plugin';

export default definePlugin({
  comments: {
    'Storescope\\Currency\\Comment\\PriceSample': ({ read, sibling }) => {
      const locale = (read('general/locale/code') || 'en_US').replaceAll('_', '-');
      const currency = sibling('default');
      if (!currency) return null;
      return `<code>${new Intl.NumberFormat(locale, { style: 'currency', currency }).format(1249.9)}</code>`;
    },
  },
});
