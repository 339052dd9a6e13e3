'use client';

import { CircleAlert, CircleCheck, X } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { IconButton } from './button.tsx';

interface Toast {
  readonly id: number;
  readonly message: string;
  readonly tone: 'success' | 'danger';
}

const SHOWN_MS = 6000;

let show: ((toast: Toast) => void) | undefined;
let lastId = 0;

/** Shows an outcome and has it read out. A failure stays until it is dismissed or another toast follows. */
export function toast(message: string, tone: Toast['tone'] = 'success'): void {
  show?.({ id: ++lastId, message, tone });
}

export function Toasts(): ReactNode {
  const [current, setCurrent] = useState<Toast>();
  useEffect(() => {
    show = setCurrent;
  }, []);
  useEffect(() => {
    if (current?.tone !== 'success') return;
    const timer = setTimeout(() => setCurrent(undefined), SHOWN_MS);
    return () => clearTimeout(timer);
  }, [current]);

  return (
    <div aria-live="polite" className="pointer-events-none fixed inset-x-4 bottom-20 z-50 flex justify-center">
      {current && (
        <div
          key={current.id}
          role={current.tone === 'danger' ? 'alert' : 'status'}
          className="flex max-w-lg items-center gap-2 rounded-lg border bg-raised py-1.5 pr-1.5 pl-3 shadow-popup"
        >
          {current.tone === 'danger' ? (
            <CircleAlert className="text-danger" />
          ) : (
            <CircleCheck className="text-success" />
          )}
          <p className="min-w-0 wrap-anywhere">{current.message}</p>
          <IconButton label="Dismiss" size="sm" className="pointer-events-auto" onClick={() => setCurrent(undefined)}>
            <X />
          </IconButton>
        </div>
      )}
    </div>
  );
}
