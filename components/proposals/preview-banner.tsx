'use client';

import { Eye } from 'lucide-react';
import type { ReactNode } from 'react';
import { setPreview } from '../../app/actions/proposals.ts';
import type { ProposalSummary } from '../../lib/proposals/index.ts';
import { Button } from '../ui/button.tsx';
import { confirmLeave } from '../ui/leave-guard.ts';
import { Link } from '../ui/link.tsx';
import { useQuickChange } from '../ui/use-quick-change.ts';

export function PreviewBanner({ proposal: { id, title, approver } }: { proposal: ProposalSummary }): ReactNode {
  const { busy, change } = useQuickChange();
  return (
    <section
      aria-label="Preview"
      className="sticky top-bar z-20 flex items-center gap-2.5 border-b border-warning/25 bg-warning-soft px-4 py-1.5 md:px-8"
    >
      <Eye className="text-warning" />
      <p className="line-clamp-2 min-w-0 flex-1 wrap-anywhere">
        Previewing{' '}
        <Link href={`/proposals/${id}`} className="font-medium underline">
          {title}
        </Link>
        .{' '}
        <span className="max-sm:sr-only">
          This is the shop as it would be. Edits go into the proposal{approver && ', and take its approval back'}.
        </span>
      </p>
      <Button
        size="sm"
        busy={busy}
        onClick={() => confirmLeave() && change(() => setPreview({ id: null }), 'This is the shop as it is saved.')}
      >
        End preview
      </Button>
    </section>
  );
}
