import { useMemo, useState } from 'react';
import type { Option } from '../../lib/schema/index.ts';
import type { PickerOption } from '../ui/picker.tsx';
import { flattenOptions } from './flat-options.ts';

interface Options {
  readonly known: readonly PickerOption[];
  readonly strays: readonly PickerOption[];
}

/**
 * The options, and an entry for each held value that is not among them. Such an entry stays after the admin has
 * moved off it, so that a slip of the hand can be taken back.
 */
export function useOptions(declared: readonly Option[] | undefined, held: readonly string[]): Options {
  const known = useMemo(() => flattenOptions(declared ?? []), [declared]);
  const values = useMemo(() => new Set(known.map(({ value }) => value)), [known]);
  const [met, setMet] = useState<readonly string[]>([]);

  const unmet = held.filter((value) => !values.has(value) && !met.includes(value));
  if (unmet.length > 0) setMet([...new Set([...met, ...unmet])]);

  const strays = met
    .filter((value) => !values.has(value))
    .map((value) => ({ value, label: value === '' ? 'Not set' : `${value} (not among the options)` }));
  return { known, strays };
}
