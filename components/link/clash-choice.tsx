import type { ReactNode } from 'react';
import { resolveClash } from '../../app/actions/link.ts';
import type { ClashView } from '../../lib/link/index.ts';
import { Button } from '../ui/button.tsx';
import { toast } from '../ui/toast.tsx';
import { useRequest } from '../ui/use-request.ts';
import { ValueText } from '../ui/value-text.tsx';

/** Both values of a clash, each with the button that keeps it. */
export function ClashChoice({ clash, onSettled }: { clash: ClashView; onSettled: () => void }): ReactNode {
  const { path, scope, id, before, after, canChoose } = clash;
  const request = useRequest();
  async function choose(keep: 'here' | 'magento'): Promise<void> {
    const outcome = await request.send(() => resolveClash({ path, scope: scope.id, id, keep }));
    if (!outcome) return;
    if (outcome.ok) toast('Settled. The other value stays in history.');
    else toast(outcome.message, 'danger');
    onSettled();
  }

  const sides = [
    { keep: 'here', title: 'Saved here', value: after, action: 'Keep this value' },
    { keep: 'magento', title: 'In Magento', value: before, action: 'Keep Magento’s' },
  ] as const;
  return (
    <div className="@container mt-1.5">
      <div className="grid gap-2 @xs:grid-cols-2">
        {sides.map(({ keep, title, value, action }) => (
          <div key={keep} className="flex min-w-0 flex-col items-start gap-1 rounded-md border bg-surface px-3 py-2">
            <p className="text-xs text-muted">{title}</p>
            <div className="max-w-full flex-1">
              {value === undefined ? (
                <span className="text-muted italic">{scope.type === 'default' ? 'System value' : 'Inherited'}</span>
              ) : (
                <ValueText value={value} />
              )}
            </div>
            {canChoose && (
              <Button size="sm" className="mt-1" disabled={request.busy} onClick={() => choose(keep)}>
                {action}
              </Button>
            )}
          </div>
        ))}
      </div>
    </div>
  );
}
