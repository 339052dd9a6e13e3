import type { ReactNode } from 'react';
import type { Meeting } from '../../lib/proposals/index.ts';
import { Link } from '../ui/link.tsx';
import { Notice } from '../ui/notice.tsx';

/** Other schedules on some of the same rows. */
export function Meetings({ meetings }: { meetings: readonly Meeting[] }): ReactNode {
  return meetings.map(({ id, isConflict, message }) => (
    <Notice key={id} tone={isConflict ? 'warning' : 'neutral'}>
      {message}{' '}
      <Link href={`/proposals/${id}`} className="link whitespace-nowrap">
        Open proposal {id}
      </Link>
    </Notice>
  ));
}
