import { definePlugin } from 'storescope/plugin';

const SAMPLE_DAY = Date.UTC(2030, 11, 24);

export default definePlugin({
  comments: {
    'Storescope\\General\\Comment\\FormatSample': ({ read }) => {
      const locale = (read('general/locale/code') || 'en_US').replaceAll('_', '-');
      const date = new Intl.DateTimeFormat(locale, { dateStyle: 'long', timeZone: 'UTC' }).format(SAMPLE_DAY);
      return `${date} · ${new Intl.NumberFormat(locale).format(12345.67)}`;
    },
  },
});
