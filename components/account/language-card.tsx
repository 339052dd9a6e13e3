'use client';

import { useRouter } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import { setLocale } from '../../app/actions/account.ts';
import { attempt } from '../ui/attempt.ts';
import { Select } from '../ui/input.tsx';
import { toast } from '../ui/toast.tsx';
import { AccountCard } from './account-card.tsx';

interface LanguageCardProps {
  readonly locale: string;
  readonly languages: readonly { readonly code: string; readonly name: string }[];
}

export function LanguageCard({ locale, languages }: LanguageCardProps): ReactNode {
  const router = useRouter();
  const [chosen, setChosen] = useState(locale);

  async function choose(code: string): Promise<void> {
    setChosen(code);
    const outcome = await attempt(() => setLocale({ locale: code }));
    if (outcome.ok) {
      toast('Saved your language.');
      router.refresh();
    } else {
      toast(outcome.message, 'danger');
      setChosen(locale);
    }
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
