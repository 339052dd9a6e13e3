import { type ReactNode, useState } from 'react';
import { cleanUp, previewCleanUp } from '../../app/actions/changed.ts';
import type { ChangedSetting, ChangedSettings, CleanUpPreview, Clutter, ScopeView } from '../../lib/form/index.ts';
import { scopeName } from '../config/phrases.ts';
import { Previewed } from '../dialogs/previewed.tsx';
import { RequestDialog } from '../dialogs/request-dialog.tsx';
import { Card } from '../ui/card.tsx';
import { Checkbox } from '../ui/input.tsx';
import { counted } from '../ui/phrases.ts';
import { Table } from '../ui/table.tsx';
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
  const offered = KINDS.filter((kind) => counts[kind] > 0);
  const [kinds, setKinds] = useState(offered.filter((kind) => HARMLESS.includes(kind)));
  const [kept, setKept] = useState<readonly string[]>([]);
  const request = { scope: scope.id, kinds };
  const { outcome, askAgain } = usePreview(previewCleanUp, request);
  const { seal = '', count = 0, settings = [] } = outcome?.ok ? outcome.value : {};
  const keep = settings
    .filter((setting) => kept.includes(keyOf(setting)))
    .map((row) => ({ path: row.path, scope: row.scope.id }));

  return (
    <RequestDialog
      size="lg"
      title="Clean up"
      description="It lands as one change, which you can undo in History."
      submitLabel={`Remove ${counted(count - keep.length, 'saved value')}`}
      send={count > keep.length ? () => cleanUp({ ...request, seal, keep }) : undefined}
      done={(removed) => `Removed ${counted(removed, 'saved value')}.`}
      onClash={askAgain}
      onClose={onClose}
    >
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
      <Previewed outcome={outcome}>
        {(preview) => <Removals preview={preview} kept={kept} onToggle={(key) => setKept(toggled(kept, key))} />}
      </Previewed>
    </RequestDialog>
  );
}

interface RemovalsProps {
  readonly preview: CleanUpPreview;
  readonly kept: readonly string[];
  readonly onToggle: (key: string) => void;
}

function Removals({ preview: { count, settings }, kept, onToggle }: RemovalsProps): ReactNode {
  if (count === 0) return null;
  return (
    <>
      <Card flush>
        <Table label="To be removed">
          <thead>
            <tr>
              <th>Setting</th>
              <th className="max-sm:hidden">At</th>
              <th>Value</th>
              <th className="max-sm:hidden">Why</th>
            </tr>
          </thead>
          <tbody>
            {settings.map((setting) => (
              <tr key={keyOf(setting)}>
                <th scope="row" title={setting.path} className="min-w-36 wrap-anywhere">
                  <Checkbox
                    label={setting.field?.label ?? setting.path}
                    checked={!kept.includes(keyOf(setting))}
                    onChange={() => onToggle(keyOf(setting))}
                  />
                  {setting.field && (
                    <div className="pl-6 text-xs font-normal text-muted">{setting.field.trail.join(' › ')}</div>
                  )}
                  <div className="pl-6 text-xs font-normal sm:hidden">{scopeName(setting.scope)}</div>
                </th>
                <td className="max-sm:hidden">{scopeName(setting.scope)}</td>
                <td className="min-w-24">
                  <ValueText value={setting.value} />
                </td>
                <td className="whitespace-nowrap text-muted max-sm:hidden">
                  {setting.clutter && LISTS[setting.clutter].label}
                </td>
              </tr>
            ))}
          </tbody>
        </Table>
      </Card>
      {count > settings.length && (
        <p className="text-muted">And {(count - settings.length).toLocaleString('en')} more.</p>
      )}
    </>
  );
}
