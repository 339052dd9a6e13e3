import { Lock } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Failure } from '../../lib/refusal/index.ts';
import { EmptyState } from './empty-state.tsx';
import { Notice } from './notice.tsx';
import { Page, PageHeader } from './page.tsx';

/** Stands in for a page whose content was refused. A missing right is no fault, so it is said calmly. */
export function RefusedPage({
  title,
  failure,
}: {
  title: string;
  failure: Pick<Failure, 'code' | 'message'>;
}): ReactNode {
  return (
    <Page>
      <PageHeader title={title} />
      {failure.code === 'forbidden' ? (
        <EmptyState icon={<Lock />} title="Not part of your role">
          {failure.message}
        </EmptyState>
      ) : (
        <Notice tone="danger">{failure.message}</Notice>
      )}
    </Page>
  );
}
