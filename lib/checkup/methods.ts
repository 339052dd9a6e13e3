import { isSetFlag } from '../rules/index.ts';
import type { Schema } from '../schema/index.ts';
import { groupBy } from '../schema/index.ts';
import { type Place, type Places, placesIn } from './places.ts';
import type { Sight } from './probe.ts';

/** Gives the path of a switch that has the method on, or undefined while it is off. */
export type SwitchedOn = (sight: Sight) => string | undefined;

const OF_A_METHOD = /^(payment|carriers)\//;
/** A vault only keeps the cards of another method. */
const METHOD_SWITCH = /^(payment|carriers)\/(?![^/]*vault\/)[^/]+\/(\w*methods?_)?(active|enabled?)$/;
const SWITCH_IDS = ['active', 'enabled', 'enable'];
const MAIN_GROUP = /(^|_)(general|account|global)$/;

/** The provider's name, with which its methods' codes and its own sections start: `acme` of `payment/acme_card/…`. */
function providerOf(path: string): string {
  return path.replace(OF_A_METHOD, '').split(/[_/]/, 1)[0]?.toLowerCase() ?? '';
}

/**
 * Tells which settings belong to a payment or shipping method, and when that is on. No file says so, but modules follow
 * Magento's habits: a method has a code and a switch, and a provider's shared settings stand around its methods or bear its name.
 */
export function methodsOf(schema: Schema, places: Places): (path: string) => SwitchedOn | undefined {
  const shipped = schema.defaults.default;
  const shipsOn = (path: string): boolean => isSetFlag(shipped[path]);
  const known = new Set([...places.keys(), ...Object.keys(shipped)]);
  const switches = groupBy(
    [...known].filter((path) => METHOD_SWITCH.test(path)),
    providerOf,
  );
  const mainSwitches = groupBy(
    [...places.keys()].filter((path) => {
      const [, group = '', id = ''] = path.split('/');
      return SWITCH_IDS.includes(id) && !shipsOn(path) && (MAIN_GROUP.test(group) || group === providerOf(path));
    }),
    providerOf,
  );

  function nearestSwitches({ groups }: Place): string[] {
    for (const group of groups.toReversed()) {
      const paths = placesIn(group).map(({ field }) => field.storagePath);
      if (paths.some((path) => METHOD_SWITCH.test(path))) return paths.filter((path) => METHOD_SWITCH.test(path));
    }
    return [];
  }

  return (path) => {
    const provider = providerOf(path);
    if (!OF_A_METHOD.test(path) && !switches.has(provider)) return undefined;
    const firstOn = (paths: readonly string[], { read }: Sight): string | undefined =>
      paths.find((each) => isSetFlag(read(each)));

    const own = SWITCH_IDS.map((id) => path.replace(/[^/]*$/, id)).find((each) => places.has(each));
    if (own) {
      // Some providers ship every method switched on, behind one switch that is off.
      const main = shipsOn(own) ? mainSwitches.get(provider) : undefined;
      return (sight) => firstOn([own], sight) && firstOn(main ?? [own], sight);
    }
    const around = (places.get(path) ?? []).flatMap(nearestSwitches);
    const related = [...new Set([...around, ...(switches.get(provider) ?? [])])];
    // A switch that ships on does not tell whether the shop uses the provider, unless there is no other.
    const telling = related.some((each) => !shipsOn(each)) ? related.filter((each) => !shipsOn(each)) : related;
    return telling.length > 0 ? (sight) => firstOn(telling, sight) : undefined;
  };
}
