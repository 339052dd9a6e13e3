import { splitList } from '../../lib/rules/index.ts';
import type { PickerOption } from '../ui/picker.tsx';
import type { FieldProps } from './field-props.ts';
import { inOptionOrder } from './flat-options.ts';
import { useOptions } from './use-options.ts';

interface Chosen {
  readonly options: readonly PickerOption[];
  readonly chosen: readonly string[];
  readonly choose: (values: readonly string[]) => void;
}

/** The members of a comma-separated value. */
export function useChosen({ value, choices, onChange }: FieldProps): Chosen {
  const chosen = splitList(value).filter(Boolean);
  const { known, strays } = useOptions(choices, chosen);
  // A list cannot hold the empty value: choosing nothing says the same.
  const options = [...known.filter((option) => option.value !== ''), ...strays];
  return { options, chosen, choose: (values) => onChange(inOptionOrder(options, values).join(',')) };
}
