'use client';

import { Plus } from 'lucide-react';
import { type ReactNode, useMemo, useState } from 'react';
import type { StoresOverview } from '../../lib/config/index.ts';
import { Button } from '../ui/button.tsx';
import { Notice } from '../ui/notice.tsx';
import { PageHeader } from '../ui/page.tsx';
import { CreateDialog } from './create-dialog.tsx';
import { DeleteDialog } from './delete-dialog.tsx';
import { EditDialog } from './edit-dialog.tsx';
import { LEVELS } from './levels.ts';
import { MoveDialog } from './move-dialog.tsx';
import { SampleOffer } from './sample-offer.tsx';
import { SingleStoreCard } from './single-store-card.tsx';
import { StoreBrowser } from './store-browser.tsx';
import type { Task } from './store-menu.tsx';
import { nodesOf } from './store-nodes.ts';

export function StoresScreen({ overview }: { overview: StoresOverview }): ReactNode {
  const { canChange, isUntouched, singleStore, views } = overview;
  const nodes = useMemo(() => nodesOf(overview), [overview]);
  const [task, setTask] = useState<Task>();
  const close = (): void => setTask(undefined);

  const buttons = (['website', 'group', 'view'] as const).map((level) => (
    <Button key={level} onClick={() => setTask({ kind: 'create', level })}>
      <Plus className="max-sm:hidden" />
      New {LEVELS[level].noun}
    </Button>
  ));
  return (
    <>
      <PageHeader
        title="Stores"
        description="A store view inherits its values from its website, and a website from the default. Groups only sort store views."
        actions={canChange && buttons}
      />
      {overview.readOnlyBecause && <Notice tone="neutral">{overview.readOnlyBecause}</Notice>}
      {canChange && isUntouched && <SampleOffer />}
      <StoreBrowser nodes={nodes} onTask={canChange ? setTask : undefined} />
      {singleStore && <SingleStoreCard setting={singleStore} viewCount={views.length} />}
      {task?.kind === 'create' && <CreateDialog level={task.level} under={task.under} nodes={nodes} onClose={close} />}
      {task?.kind === 'edit' && <EditDialog node={task.node} onClose={close} />}
      {task?.kind === 'move' && <MoveDialog node={task.node} nodes={nodes} onClose={close} />}
      {task?.kind === 'delete' && <DeleteDialog node={task.node} onClose={close} />}
    </>
  );
}
