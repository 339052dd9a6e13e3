import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { AuthCard } from '../components/ui/auth-card.tsx';
import { buttonClass } from '../components/ui/button.tsx';
import { Link } from '../components/ui/link.tsx';

export const metadata: Metadata = { title: 'Page not found' };

export default function NotFound(): ReactNode {
  return (
    <AuthCard title="Page not found" description="Nothing has this address. The link may be mistyped.">
      <Link href="/config" className={buttonClass({ variant: 'primary' })}>
        Go to the settings
      </Link>
    </AuthCard>
  );
}
