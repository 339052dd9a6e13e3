import { CircleCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { LinkRow } from '../ui/link-rows.tsx';
import { Part } from './part.tsx';

const STEPS = [
  ['/stores', 'Add your websites and store views', 'A store view for each language, a website for each market.'],
  ['/config', 'Enter your settings', 'Start at Default Config: websites and store views inherit from it.'],
  ['/checkup', 'Run the checkup before you go live', 'It finds placeholders, test modes and wrong values.'],
] as const;

export function FirstSteps({ hasStores }: { hasStores: boolean }): ReactNode {
  return (
    <Part title="First steps" more={{ href: '/transfer', label: 'Import an existing shop' }}>
      {STEPS.map(([href, title, hint], index) => {
        const icon =
          index === 0 && hasStores ? (
            <CircleCheck role="img" aria-label="Done" className="size-5 text-success" />
          ) : (
            <span className="size-5 shrink-0 rounded-full bg-accent-soft text-center text-xs leading-5 font-medium text-accent">
              {index + 1}
            </span>
          );
        return (
          <LinkRow key={href} href={href} icon={icon} title={title}>
            {hint}
          </LinkRow>
        );
      })}
    </Part>
  );
}
