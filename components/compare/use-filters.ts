import { useSearchParams } from 'next/navigation';
import { useState } from 'react';
import { useNotedAddress } from '../ui/use-noted-address.ts';
import type { Filters } from './grid-model.ts';

/** More ids than this would make an address that a server refuses. */
const MOST_IN_ADDRESS = 200;

export function useFilters(): [Filters, (change: Partial<Filters>) => void] {
  const query = useSearchParams();
  const address = useNotedAddress();
  const [filters, setFilters] = useState<Filters>({
    chosen: query.get('columns')?.split('.') ?? [],
    differencesOnly: query.has('differences'),
    overridingOnly: query.has('overriding'),
  });

  function change(changed: Partial<Filters>): void {
    const next = { ...filters, ...changed };
    setFilters(next);
    address.note({
      columns: next.chosen.length > MOST_IN_ADDRESS ? '' : next.chosen.join('.'),
      differences: next.differencesOnly ? '1' : '',
      overriding: next.overridingOnly ? '1' : '',
    });
    address.settle();
  }
  return [filters, change];
}
