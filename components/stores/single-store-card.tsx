import { type ReactNode, useOptimistic } from 'react';
import { setSingleStore } from '../../app/actions/stores.ts';
import type { SingleStoreSetting } from '../../lib/config/index.ts';
import { Card } from '../ui/card.tsx';
import { Checkbox } from '../ui/input.tsx';
import { counted } from '../ui/phrases.ts';
import { useQuickChange } from '../ui/use-quick-change.ts';

export function SingleStoreCard({ setting, viewCount }: { setting: SingleStoreSetting; viewCount: number }): ReactNode {
  const [isOn, show] = useOptimistic(setting.isOn);
  const { change } = useQuickChange();

  function turn(next: boolean): void {
    change(
      () => {
        show(next);
        return setSingleStore(next);
      },
      `Single-store mode is ${next ? 'on' : 'off'}.`,
    );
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
