'use client';

import Form from 'next/form';
import type { ChangeEvent, ReactNode } from 'react';
import { Button } from '../ui/button.tsx';
import { Input, Select } from '../ui/input.tsx';
import type { ModulesQuery } from './modules-query.ts';

/** Names with how many findings each has. */
export type Tally = readonly (readonly [name: string, count: number])[];

interface FindingsFilterProps {
  readonly query: ModulesQuery;
  readonly modules: Tally;
  readonly rules: Tally;
}

function submit(event: ChangeEvent<HTMLSelectElement>): void {
  event.target.form?.requestSubmit();
}

export function FindingsFilter({ query, modules, rules }: FindingsFilterProps): ReactNode {
  const select = (name: 'module' | 'rule', label: string, tally: Tally): ReactNode => (
    <Select
      name={name}
      aria-label={label}
      defaultValue={query[name]}
      onChange={submit}
      ref={follow(query[name])}
      className="flex-1 basis-44"
    >
      <option value="">Any {label.toLowerCase()}</option>
      {query[name] !== '' && !tally.some(([value]) => value === query[name]) && (
        <option value={query[name]}>{query[name]} (0)</option>
      )}
      {tally.map(([value, count]) => (
        <option key={value} value={value}>
          {value} ({count})
        </option>
      ))}
    </Select>
  );
  return (
    <Form action="/modules" prefetch={false} scroll={false} className="flex flex-wrap gap-2">
      <input type="hidden" name="view" value="all" />
      <Input
        type="search"
        name="q"
        aria-label="Text or file"
        placeholder="Text or file"
        defaultValue={query.q}
        ref={follow(query.q)}
        className="flex-2 basis-56"
      />
      {select('module', 'Module', modules)}
      {select('rule', 'Kind', rules)}
      <Button type="submit">Filter</Button>
    </Form>
  );
}

/** Keeps a control in step with the address after Back or a link, without remounting it and losing the focus. */
function follow(value: string): (control: HTMLInputElement | HTMLSelectElement | null) => void {
  return (control) => {
    if (control) control.value = value;
  };
}
