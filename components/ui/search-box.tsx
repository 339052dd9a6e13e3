'use client';

import { Search } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Input } from './input.tsx';

interface SearchBoxProps {
  readonly label: string;
  /** The text in force, which what is typed replaces on Enter. */
  readonly value: string;
  readonly onSubmit: (text: string) => void;
}

export function SearchBox({ label, value, onSubmit }: SearchBoxProps): ReactNode {
  const [draft, setDraft] = useState({ over: value, text: value });
  if (draft.over !== value) setDraft({ over: value, text: value });
  return (
    <form
      className="relative w-60 max-w-full max-sm:grow"
      onSubmit={(event) => {
        event.preventDefault();
        onSubmit(draft.text.trim());
      }}
    >
      <Search className="pointer-events-none absolute top-2 left-2.5 text-muted" />
      <Input
        type="search"
        aria-label={label}
        placeholder={`${label}…`}
        maxLength={200}
        className="pl-8"
        value={draft.text}
        onChange={({ target }) => {
          setDraft({ over: value, text: target.value });
          if (target.value === '' && value !== '') onSubmit('');
        }}
      />
    </form>
  );
}
