'use client';

import type { ReactNode } from 'react';
import { Failure } from '../../components/shell/failure.tsx';
import { Page } from '../../components/ui/page.tsx';

export default function AdminError({ error }: { error: Error }): ReactNode {
  return (
    <Page>
      <Failure error={error} />
    </Page>
  );
}
