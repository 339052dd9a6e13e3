import type { ReactNode } from 'react';
import { Button } from '../ui/button.tsx';
import { PageHeader } from '../ui/page.tsx';

export function Failure({ error }: { error?: Error & { digest?: string } }): ReactNode {
  const digest = error?.digest;
  return (
    <>
      <div role="alert">
        <PageHeader
          title="This page could not be shown"
          description="The server may be restarting, or its database may be away. What was saved before is safe."
        />
      </div>
      {digest && (
        <p className="text-muted">
          If it happens again, the server’s log has the cause under <code>{digest}</code>.
        </p>
      )}
      <Button variant="primary" className="self-start" onClick={() => location.reload()}>
        Try again
      </Button>
    </>
  );
}
