import { useSearchParams } from 'next/navigation';
import { useState } from 'react';
import { addressWith } from '../ui/address.ts';
import type { Filters } from './grid-model.ts';

/** More ids than this would make an address that a server refuses. */
const MOST_IN_ADDRESS = 200;

/** The filters work in the browser alone, and are noted in the address so that a view can be shared. */
export function useFilters(): [Filters, (change: Partial<Filters>) => void] {
  const query = useSearchParams();
  const [filters, setFilters] = useState<Filters>({
    chosen: query.get('columns')?.split('.') ?? [],
    differencesOnly: query.has('differences'),
    overridingOnly: query.has('overriding'),
  });

  function change(changed: Partial<Filters>): void {
    const next = { ...filters, ...changed };
    setFilters(next);
    const address = addressWith({
      columns: next.chosen.length > MOST_IN_ADDRESS ? '' : next.chosen.join('.'),
      differences: next.differencesOnly ? '1' : '',
      overriding: next.overridingOnly ? '1' : '',
    });
    history.replaceState(null, '', address);
  }
  return [filters, change];
}
