import type { ReactNode } from 'react';
import type { RoleLimit } from '../../lib/access/index.ts';
import { Notice } from '../ui/notice.tsx';
import { counted } from '../ui/phrases.ts';

/** The roles that are limited to a website or store view which is about to go. */
export function RoleWarning({ roles }: { roles: readonly RoleLimit[] }): ReactNode {
  if (roles.length === 0) return null;
  return (
    <Notice
      tone="warning"
      title={`${counted(roles.length, 'role')} ${roles.length === 1 ? 'is' : 'are'} limited to what goes`}
    >
      {roles.map(({ name, isLeftEmpty }) => (
        <p key={name}>
          “{name}”{' '}
          {isLeftEmpty
            ? 'will apply nowhere, so its users and tokens reach no setting.'
            : 'keeps its other websites and store views.'}
        </p>
      ))}
    </Notice>
  );
}
