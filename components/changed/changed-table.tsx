import { Lock, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ChangedList, ChangedSetting } from '../../lib/form/index.ts';
import { sectionHref } from '../config/addresses.ts';
import { scopeName } from '../config/phrases.ts';
import { Badge } from '../ui/badge.tsx';
import { IconButton } from '../ui/button.tsx';
import { Link } from '../ui/link.tsx';
import { Table } from '../ui/table.tsx';
import { Time } from '../ui/time.tsx';
import { ValueText } from '../ui/value-text.tsx';
import { LISTS } from './lists.ts';

interface ChangedTableProps {
  readonly settings: readonly ChangedSetting[];
  readonly list: ChangedList;
  readonly onRemove: (setting: ChangedSetting) => void;
}

export function ChangedTable({ settings, list, onRemove }: ChangedTableProps): ReactNode {
  return (
    <Table label={LISTS[list].label} className="min-w-2xl">
      <thead>
        <tr>
          <th className="w-1/3">Setting</th>
          {list !== 'here' && <th>At</th>}
          <th>Value</th>
          <th>Without it</th>
          <th>Set by</th>
          <th className="w-0">
            <span className="sr-only">Actions</span>
          </th>
        </tr>
      </thead>
      <tbody>
        {settings.map((setting) => {
          const { path, scope, field, clutter, saved, lock } = setting;
          return (
            <tr key={`${scope.id} ${path}`}>
              <th scope="row" className="wrap-anywhere">
                <SettingName {...setting} />
              </th>
              {list !== 'here' && <td>{scopeName(scope)}</td>}
              <td>
                <ValueText value={setting.value} />
                {clutter && clutter !== list && (
                  <Badge tone="warning" className="flex w-fit">
                    {LISTS[clutter].label}
                  </Badge>
                )}
              </td>
              <td className="text-muted">{saved && <ValueText value={setting.inherited} />}</td>
              <td className="text-xs text-muted">
                {lock && (
                  <p className="flex items-center gap-1 wrap-anywhere">
                    <Lock className="size-3" />
                    Locked by {lock}
                    {saved && ', over a value saved by'}
                  </p>
                )}
                {saved?.by}
                {saved && <Time value={saved.at} className="block whitespace-nowrap" />}
              </td>
              <td>
                {setting.canRemove && (
                  <IconButton
                    size="sm"
                    label={`Remove ${field?.label ?? path} at ${scope.name}`}
                    onClick={() => onRemove(setting)}
                  >
                    <Trash2 />
                  </IconButton>
                )}
              </td>
            </tr>
          );
        })}
      </tbody>
    </Table>
  );
}

function SettingName({ path, scope, field }: ChangedSetting): ReactNode {
  if (!field) return <code>{path}</code>;
  return (
    <>
      {field.canOpen ? (
        <Link href={sectionHref(field.section, scope, field.path)} title={path} className="text-accent hover:underline">
          {field.label}
        </Link>
      ) : (
        <span title={path}>{field.label}</span>
      )}
      <div className="text-xs font-normal text-muted">{field.trail.join(' › ')}</div>
    </>
  );
}
