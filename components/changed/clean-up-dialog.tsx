import { useRouter } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import { cleanUp, previewCleanUp } from '../../app/actions/changed.ts';
import type { ChangedSetting, ChangedSettings, Clutter, ScopeView } from '../../lib/form/index.ts';
import { counted, scopeName } from '../config/phrases.ts';
import { attempt } from '../ui/attempt.ts';
import { Card } from '../ui/card.tsx';
import { ConfirmDialog } from '../ui/dialog.tsx';
import { Checkbox } from '../ui/input.tsx';
import { Notice } from '../ui/notice.tsx';
import { Skeleton } from '../ui/skeleton.tsx';
import { Table } from '../ui/table.tsx';
import { toast } from '../ui/toast.tsx';
import { usePreview } from '../ui/use-preview.ts';
import { ValueText } from '../ui/value-text.tsx';
import { LISTS } from './lists.ts';

const KINDS: readonly Clutter[] = ['redundant', 'orphaned', 'undeclared'];
/** Removing these changes no value that anything reads. */
const HARMLESS: readonly Clutter[] = ['redundant', 'orphaned'];

const keyOf = ({ path, scope }: ChangedSetting): string => `${scope.id} ${path}`;

function toggled<Item>(items: readonly Item[], item: Item): Item[] {
  return items.includes(item) ? items.filter((other) => other !== item) : [...items, item];
}

interface CleanUpDialogProps {
  readonly scope: ScopeView;
  readonly counts: ChangedSettings['counts'];
  readonly onClose: () => void;
}

export function CleanUpDialog({ scope, counts, onClose }: CleanUpDialogProps): ReactNode {
  const router = useRouter();
  const offered = KINDS.filter((kind) => counts[kind] > 0);
  const [kinds, setKinds] = useState(offered.filter((kind) => HARMLESS.includes(kind)));
  const [kept, setKept] = useState<readonly string[]>([]);
  const [busy, setBusy] = useState(false);
  const [error, setError] = useState<string>();
  const request = { scope: scope.id, kinds };
  const { outcome, askAgain } = usePreview(previewCleanUp, request);
  const { seal = '', count = 0, settings = [] } = outcome?.ok ? outcome.value : {};
  const keep = settings
    .filter((setting) => kept.includes(keyOf(setting)))
    .map((row) => ({ path: row.path, scope: row.scope.id }));

  async function remove(): Promise<void> {
    setBusy(true);
    const removed = await attempt(() => cleanUp({ ...request, seal, keep }));
    setBusy(false);
    if (removed.ok || removed.code === 'clash') router.refresh();
    if (!removed.ok) {
      setError(removed.message);
      return askAgain();
    }
    toast(`Removed ${counted(removed.value, 'saved value')}.`);
    onClose();
  }

  return (
    <ConfirmDialog
      size="lg"
      title="Clean up"
      description="It lands as one change, which you can undo in History."
      confirmLabel={`Remove ${counted(count - keep.length, 'saved value')}`}
      disabled={count === keep.length}
      {...{ busy, error, onClose }}
      onConfirm={remove}
    >
      <div className="flex flex-col gap-3">
        {offered.map((kind) => (
          <div key={kind}>
            <Checkbox
              className="font-medium"
              label={`${LISTS[kind].label} (${counts[kind].toLocaleString('en')})`}
              checked={kinds.includes(kind)}
              onChange={() => setKinds(toggled(kinds, kind))}
            />
            <p className="pl-6 text-xs text-muted">{LISTS[kind].about}</p>
          </div>
        ))}
        {!outcome && <Skeleton className="h-24" />}
        {outcome?.ok === false && <Notice tone="danger">{outcome.message}</Notice>}
        {settings.length > 0 && (
          <Card flush>
            <Table label="To be removed" className="min-w-lg">
              <thead>
                <tr>
                  <th>Setting</th>
                  <th>At</th>
                  <th>Value</th>
                  <th>Why</th>
                </tr>
              </thead>
              <tbody>
                {settings.map((setting) => (
                  <tr key={keyOf(setting)}>
                    <th scope="row" title={setting.path} className="wrap-anywhere">
                      <Checkbox
                        label={setting.field?.label ?? setting.path}
                        checked={!kept.includes(keyOf(setting))}
                        onChange={() => setKept(toggled(kept, keyOf(setting)))}
                      />
                      {setting.field && (
                        <div className="pl-6 text-xs font-normal text-muted">{setting.field.trail.join(' › ')}</div>
                      )}
                    </th>
                    <td>{scopeName(setting.scope)}</td>
                    <td>
                      <ValueText value={setting.value} />
                    </td>
                    <td className="text-muted">{setting.clutter && LISTS[setting.clutter].label}</td>
                  </tr>
                ))}
              </tbody>
            </Table>
          </Card>
        )}
        {count > settings.length && (
          <p className="text-muted">And {(count - settings.length).toLocaleString('en')} more.</p>
        )}
      </div>
    </ConfirmDialog>
  );
}
