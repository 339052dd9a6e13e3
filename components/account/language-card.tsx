'use client';

import { type ReactNode, useOptimistic } from 'react';
import { setLocale } from '../../app/actions/account.ts';
import { Select } from '../ui/input.tsx';
import { useQuickChange } from '../ui/use-quick-change.ts';
import { AccountCard } from './account-card.tsx';

interface LanguageCardProps {
  readonly locale: string;
  readonly languages: readonly { readonly code: string; readonly name: string }[];
}

export function LanguageCard({ locale, languages }: LanguageCardProps): ReactNode {
  const { change } = useQuickChange();
  const [chosen, show] = useOptimistic(locale);

  function choose(code: string): void {
    change(() => {
      show(code);
      return setLocale({ locale: code });
    }, 'Saved your language.');
  }

  return (
    <AccountCard
      title="Language"
      description="For the names and help of settings, as far as their modules bring a dictionary."
    >
      <Select aria-label="Language" className="w-60" value={chosen} onChange={(event) => choose(event.target.value)}>
        {languages.map(({ code, name }) => (
          <option key={code} value={code}>
            {name}
          </option>
        ))}
      </Select>
    </AccountCard>
  );
}
