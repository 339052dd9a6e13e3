import { useRouter } from 'next/navigation';
import { type ReactNode, useOptimistic, useState } from 'react';
import { setSingleStore } from '../../app/actions/stores.ts';
import type { SingleStoreSetting } from '../../lib/config/index.ts';
import { ProposeDialog } from '../proposals/propose-dialog.tsx';
import { proposedText } from '../proposals/proposed.tsx';
import { Card } from '../ui/card.tsx';
import { Checkbox } from '../ui/input.tsx';
import { counted } from '../ui/phrases.ts';
import { toast } from '../ui/toast.tsx';
import { useQuickChange } from '../ui/use-quick-change.ts';

export function SingleStoreCard({ setting, viewCount }: { setting: SingleStoreSetting; viewCount: number }): ReactNode {
  const [isOn, show] = useOptimistic(setting.isOn);
  const { change } = useQuickChange();
  const router = useRouter();
  const [refused, setRefused] = useState<{ next: boolean; refusal: string }>();
  const stateOf = (on: boolean): string => `Single-store mode is ${on ? 'on' : 'off'}.`;

  function turn(next: boolean): void {
    change(async () => {
      show(next);
      const outcome = await setSingleStore(next);
      if (!outcome.ok && outcome.code === 'needs-approval') setRefused({ next, refusal: outcome.message });
      return outcome;
    }, stateOf(next));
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
      {refused && (
        <ProposeDialog
          refusal={refused.refusal}
          suggestedTitle={`Turn single-store mode ${refused.next ? 'on' : 'off'}`}
          send={(via) => setSingleStore(refused.next, via)}
          onDone={({ proposal }) => {
            setRefused(undefined);
            toast(proposal ? proposedText(proposal) : stateOf(refused.next));
            router.refresh();
          }}
          onClose={() => setRefused(undefined)}
        />
      )}
    </Card>
  );
}
