import type { ReactNode } from 'react';
import { buttonClass } from '../../components/ui/button.tsx';
import { Link } from '../../components/ui/link.tsx';
import { Page, PageHeader } from '../../components/ui/page.tsx';

export default function AdminNotFound(): ReactNode {
  return (
    <Page>
      <PageHeader
        title="Page not found"
        description="Nothing has this address. Its module may have been removed, or the link may be mistyped."
      />
      <Link href="/config" className={`${buttonClass()} self-start`}>
        Go to the settings
      </Link>
    </Page>
  );
}
