'use client';

import { KeyRound, Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { revokeToken } from '../../app/actions/access.ts';
import type { Token } from '../../lib/access/index.ts';
import { RequestDialog } from '../dialogs/request-dialog.tsx';
import { Badge } from '../ui/badge.tsx';
import { Button } from '../ui/button.tsx';
import { Card } from '../ui/card.tsx';
import { EmptyState } from '../ui/empty-state.tsx';
import { Table } from '../ui/table.tsx';
import { Time } from '../ui/time.tsx';
import { TokenDialog } from './token-dialog.tsx';

const STATES = {
  active: <Badge tone="success">Active</Badge>,
  expired: <Badge tone="warning">Expired</Badge>,
  'old-key': <Badge tone="warning">Ended by a new key</Badge>,
  revoked: <Badge>Revoked</Badge>,
};

export function TokenList({ tokens, roles }: { tokens: readonly Token[]; roles: readonly string[] }): ReactNode {
  const [open, setOpen] = useState<'create' | Token>();
  const close = (): void => setOpen(undefined);
  const create = roles.length > 0 && (
    <Button variant="primary" onClick={() => setOpen('create')}>
      <Plus />
      Create token
    </Button>
  );
  return (
    <Card flush title="API tokens" description="For storefronts and scripts that call the HTTP API." actions={create}>
      {tokens.length === 0 ? (
        <EmptyState icon={<KeyRound />} title="No tokens yet">
          Give each program its own, so that one can be revoked without stopping the others.
        </EmptyState>
      ) : (
        <Table label="API tokens">
          <thead>
            <tr>
              <th>Token</th>
              <th className="max-sm:hidden">State</th>
              <th className="max-lg:hidden">Last use</th>
              <th className="max-lg:hidden">Expires</th>
              <th className="w-0">
                <span className="sr-only">Actions</span>
              </th>
            </tr>
          </thead>
          <tbody>
            {tokens.map((token) => (
              <tr key={token.id}>
                <td className="wrap-anywhere">
                  <span className="font-medium">{token.name}</span>{' '}
                  <span className="sm:hidden">{STATES[token.state]}</span>{' '}
                  {token.reveal && <Badge tone="warning">Reads secrets</Badge>}
                  <div className="text-muted">
                    {token.role} · {token.write ? 'read and write' : 'read only'}
                  </div>
                  <div className="text-xs text-muted lg:hidden">
                    {token.lastUsedAt && (
                      <div>
                        Used <Time value={token.lastUsedAt} />
                      </div>
                    )}
                    {token.expiresAt && (
                      <div>
                        Until <Time value={token.expiresAt} />
                      </div>
                    )}
                  </div>
                </td>
                <td className="max-sm:hidden">{STATES[token.state]}</td>
                <td className="whitespace-nowrap text-muted max-lg:hidden">
                  {token.lastUsedAt ? <Time value={token.lastUsedAt} /> : 'Never'}
                </td>
                <td className="whitespace-nowrap text-muted max-lg:hidden">
                  {token.expiresAt ? <Time value={token.expiresAt} /> : 'Never'}
                </td>
                <td>
                  {token.manageable && token.state !== 'revoked' && (
                    <Button size="sm" aria-label={`Revoke ${token.name}`} onClick={() => setOpen(token)}>
                      Revoke
                    </Button>
                  )}
                </td>
              </tr>
            ))}
          </tbody>
        </Table>
      )}
      {open === 'create' && <TokenDialog roles={roles} onClose={close} />}
      {typeof open === 'object' && (
        <RequestDialog
          title={`Revoke ${open.name}?`}
          description="Whatever uses this token is refused from now on. This cannot be undone."
          submitLabel="Revoke"
          danger
          send={() => revokeToken({ id: open.id })}
          done={`Revoked ${open.name}.`}
          onClose={close}
        />
      )}
    </Card>
  );
}
