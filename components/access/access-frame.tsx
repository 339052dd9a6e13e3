import type { ReactNode } from 'react';
import type { Outcome } from '../../lib/refusal/index.ts';
import { Notice } from '../ui/notice.tsx';
import { Page, PageHeader } from '../ui/page.tsx';
import { RefusedPage } from '../ui/refused-page.tsx';
import { Tabs } from '../ui/tabs.tsx';

const TABS = [
  { id: 'users', href: '/access', label: 'Users' },
  { id: 'roles', href: '/access/roles', label: 'Roles' },
  { id: 'tokens', href: '/access/tokens', label: 'API tokens' },
  { id: 'approval', href: '/access/approval', label: 'Approval' },
  { id: 'log', href: '/access/log', label: 'Log' },
] as const;

interface AccessFrameProps<Value> {
  readonly tab: (typeof TABS)[number]['id'];
  readonly outcome: Outcome<Value>;
  readonly children: (value: Value) => ReactNode;
}

export function AccessFrame<Value>({ tab, outcome, children }: AccessFrameProps<Value>): ReactNode {
  if (!outcome.ok && outcome.code === 'forbidden') return <RefusedPage title="Access" failure={outcome} />;
  return (
    <Page>
      <PageHeader title="Access" description="Who may see and change which settings, and where." />
      <Tabs label="Access" tabs={TABS.map(({ id, href, label }) => ({ href, label, current: id === tab }))} />
      {outcome.ok ? children(outcome.value) : <Notice tone="danger">{outcome.message}</Notice>}
    </Page>
  );
}
