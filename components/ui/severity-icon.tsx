import { CircleAlert, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';

/** As high as a line of text, to stand at its start. */
export function SeverityIcon({ severity }: { severity: 'error' | 'warning' }): ReactNode {
  return severity === 'error' ? (
    <CircleAlert role="img" aria-label="Error" className="mt-0.5 shrink-0 text-danger" />
  ) : (
    <TriangleAlert role="img" aria-label="Warning" className="mt-0.5 shrink-0 text-warning" />
  );
}
