import { countryShortCodes } from 'country-region-data';
import type { Option } from '../declarations.ts';
import { once } from '../memoize.ts';
import { localeCodes } from './locale-codes.ts';
import { timeZones } from './time-zones.ts';

export interface Named extends Option {
  readonly value: string;
}

type List = () => readonly Named[];

export interface IntlLists {
  readonly countries: List;
  readonly currencies: List;
  readonly someCurrencies: (codes: readonly string[]) => readonly Named[];
  readonly locales: List;
  readonly timeZones: List;
  /** From Sunday on, with the numbers 0 to 6. */
  readonly weekdays: List;
}

/** The package lacks Svalbard and Jan Mayen. */
const COUNTRIES = [...new Set([...countryShortCodes, 'SJ'])];
const LETTERS = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'];

function tagOf(locale: string): string {
  try {
    return Intl.DisplayNames.supportedLocalesOf(locale.replaceAll('_', '-'))[0] ?? 'en-US';
  } catch {
    return 'en-US';
  }
}

/** `Intl.supportedValuesOf` leaves out retired currencies, which old shops still list. */
function currencyCodes(): string[] {
  const names = new Intl.DisplayNames('en', { type: 'currency', fallback: 'none' });
  const all = LETTERS.flatMap((a) => LETTERS.flatMap((b) => LETTERS.map((c) => a + b + c)));
  return all.filter((code) => names.of(code) !== undefined);
}

function zoneName(tag: string, timeZone: string): string {
  const parts = new Intl.DateTimeFormat(tag, { timeZone, timeZoneName: 'longGeneric' }).formatToParts();
  const name = parts.find(({ type }) => type === 'timeZoneName')?.value;
  return name && timeZone !== 'UTC' ? `${name} (${timeZone})` : timeZone;
}

/** The lists that `Intl` can name, in one language, each made on first use. */
export function intlLists(locale: string): IntlLists {
  const tag = tagOf(locale);
  const sorted = (values: readonly string[], nameOf: (value: string) => string | undefined): Named[] => {
    const { compare } = new Intl.Collator(tag);
    return values.map((value) => ({ value, label: nameOf(value) ?? value })).sort((a, b) => compare(a.label, b.label));
  };
  const named = (type: Intl.DisplayNamesType, values: readonly string[]): Named[] => {
    const names = new Intl.DisplayNames(tag, { type, languageDisplay: 'standard' });
    return sorted(values, (value) => names.of(value.replaceAll('_', '-')));
  };
  return {
    countries: once(() => named('region', COUNTRIES)),
    currencies: once(() => named('currency', currencyCodes())),
    someCurrencies: (codes) => named('currency', codes),
    locales: once(() => named('language', localeCodes())),
    timeZones: once(() => sorted(timeZones(), (zone) => zoneName(tag, zone))),
    weekdays: once(() => {
      const { format } = new Intl.DateTimeFormat(tag, { weekday: 'long', timeZone: 'UTC' });
      // 1 January 2023 was a Sunday.
      return Array.from({ length: 7 }, (_, day) => ({ value: String(day), label: format(Date.UTC(2023, 0, 1 + day)) }));
    }),
  };
}
