import { ArrowLeft, ArrowRight } from 'lucide-react';
import { type ReactNode, useEffect, useRef, useState } from 'react';

type Beyond = 'nothing' | 'right' | 'left';

function beyondOf({ scrollLeft, scrollWidth, clientWidth }: HTMLElement): Beyond {
  if (scrollWidth - clientWidth <= 1) return 'nothing';
  return scrollWidth - clientWidth - scrollLeft > 1 ? 'right' : 'left';
}

/** Scrolls a table that is too wide, and says so: a phone draws no scroll bar. */
export function Sideways({ tabIndex, children }: { tabIndex: number | undefined; children: ReactNode }): ReactNode {
  const ref = useRef<HTMLDivElement>(null);
  const [beyond, setBeyond] = useState<Beyond>('nothing');
  useEffect(() => {
    const box = ref.current;
    if (!box) return;
    const observer = new ResizeObserver(() => setBeyond(beyondOf(box)));
    for (const element of [box, ...box.children]) observer.observe(element);
    return () => observer.disconnect();
  }, []);

  function turn(): void {
    const box = ref.current;
    box?.scrollTo({ left: beyond === 'right' ? box.scrollLeft + box.clientWidth / 2 : 0 });
  }

  return (
    <div className="group/table flex flex-col" data-beyond={beyond}>
      {beyond !== 'nothing' && (
        // Not a button, which a disabled table would disable. The keyboard scrolls by moving the focus.
        <span
          aria-hidden
          className="link flex min-h-6 cursor-pointer items-center gap-1 self-end text-xs"
          onClick={turn}
        >
          {beyond === 'right' ? 'More columns' : 'First columns'}
          {beyond === 'right' ? <ArrowRight className="size-3" /> : <ArrowLeft className="size-3" />}
        </span>
      )}
      <div
        ref={ref}
        className="relative scroll-pr-24 overflow-x-auto rounded-md border"
        tabIndex={tabIndex}
        onScroll={({ currentTarget }) => setBeyond(beyondOf(currentTarget))}
      >
        {children}
      </div>
    </div>
  );
}
