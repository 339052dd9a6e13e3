import { definePlugin, refuse } from 'storescope/plugin';

/** ISO 13616: with its first four characters moved to the end and letters read as 10 to 35, an IBAN is 1 modulo 97. */
function isIban(text: string): boolean {
  if (!/^[A-Z]{2}\d{2}[A-Z\d]{11,30}$/.test(text)) return false;
  const digits = [...text.slice(4), ...text.slice(0, 4)].map((character) => Number.parseInt(character, 36));
  return BigInt(digits.join('')) % 97n === 1n;
}

export default definePlugin({
  backends: {
    'Storescope\\Payment\\Backend\\Iban': {
      save(value) {
        const iban = value.replace(/\s/g, '').toUpperCase();
        return iban === '' || isIban(iban) ? iban : refuse('This IBAN does not add up. Check it for a typing slip.');
      },
    },
  },
  rules: {
    'validate-bic': {
      pattern: /^[A-Z]{6}[A-Z\d]{2}([A-Z\d]{3})?$/,
      message: 'Enter a BIC of 8 or 11 capital letters and digits.',
    },
    'validate-above-smallest-order': (value, { sibling }) => {
      const smallest = sibling('min_order_total');
      return Number(value) < Number(smallest) ? `Enter at least the smallest order, ${smallest}.` : null;
    },
  },
});
