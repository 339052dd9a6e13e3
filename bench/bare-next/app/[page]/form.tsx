'use client';

import { type ReactNode, useRef, useState } from 'react';
import { writeRow } from './write-row.ts';

export function Form({ names }: { names: readonly string[] }): ReactNode {
  const form = useRef<HTMLFormElement>(null);
  const [status, setStatus] = useState('');

  async function save(): Promise<void> {
    setStatus('');
    await writeRow(form.current?.querySelector('input')?.value ?? '');
    setStatus('Saved.');
  }

  return (
    <form ref={form}>
      {names.map((name) => (
        <div key={name}>
          <label>
            {name} <input name={name} defaultValue="Some text" />
          </label>
        </div>
      ))}
      <button type="button" onClick={save}>
        Save Config
      </button>
      <p role="status">{status}</p>
    </form>
  );
}
