import { type ReactNode, startTransition, useOptimistic } from 'react';
import { setSingleStore } from '../../app/actions/stores.ts';
import type { SingleStoreSetting } from '../../lib/config/index.ts';
import { counted } from '../config/phrases.ts';
import { attempt } from '../ui/attempt.ts';
import { Card } from '../ui/card.tsx';
import { Checkbox } from '../ui/input.tsx';
import { toast } from '../ui/toast.tsx';

export function SingleStoreCard({ setting, viewCount }: { setting: SingleStoreSetting; viewCount: number }): ReactNode {
  const [isOn, show] = useOptimistic(setting.isOn);

  function turn(next: boolean): void {
    startTransition(async () => {
      show(next);
      const outcome = await attempt(() => setSingleStore(next));
      if (outcome.ok) toast(`Single-store mode is ${next ? 'on' : 'off'}.`);
      else toast(outcome.message, 'danger');
    });
  }

  return (
    <Card>
      <Checkbox
        role="switch"
        label="Single-store mode"
        className="font-medium"
        checked={isOn}
        disabled={setting.obstacle !== null}
        onChange={(event) => turn(event.target.checked)}
      />
      <p className="pl-6 text-muted">
        Hides the scope switcher, so that every setting is edited on one page.
        {viewCount > 1 &&
          ` It takes effect only with one store view, and this shop has ${counted(viewCount, 'store view')}.`}{' '}
        {setting.obstacle}
      </p>
    </Card>
  );
}
