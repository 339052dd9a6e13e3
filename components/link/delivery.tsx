import { TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Delivery } from '../../lib/config/index.ts';
import { Badge, type Tone } from '../ui/badge.tsx';
import { Link } from '../ui/link.tsx';

const LOOKS: Readonly<Record<Delivery, readonly [string, Tone]>> = {
  waiting: ['Waiting', 'info'],
  live: ['Live', 'success'],
  held: ['Held', 'warning'],
  failed: ['Failed', 'danger'],
};

export function DeliveryBadge({ delivery }: { delivery: Delivery }): ReactNode {
  const [label, tone] = LOOKS[delivery];
  return <Badge tone={tone}>{label}</Badge>;
}

export function WaitsFor({ reason }: { reason: string }): ReactNode {
  return (
    <p>
      Not live yet. {reason}{' '}
      <Link href="/link" className="link whitespace-nowrap">
        See the link
      </Link>
    </p>
  );
}

export function StepsLeft({ steps }: { steps: readonly string[] }): ReactNode {
  return steps.map((step) => (
    <p key={step} className="flex gap-1.5">
      <TriangleAlert className="mt-0.5 text-warning" />
      <span className="min-w-0">Left to do for {step}</span>
    </p>
  ));
}
