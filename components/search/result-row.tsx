import { Copy, Terminal } from 'lucide-react';
import { memo, type ReactNode, useState } from 'react';
import type { TypeID } from '../../lib/scope/index.ts';
import { Badge } from '../ui/badge.tsx';
import { cx } from '../ui/cx.ts';
import { commandOf, type Result } from './results.ts';

const KINDS = { page: 'Page', section: 'Section', group: 'Group' };
/** A zero-width space: it takes no room, and keeps the text's node where an empty text would remove it. */
const NOTHING = '\u200b';

interface ResultRowProps {
  readonly id: string;
  readonly result: Result;
  readonly isActive: boolean;
  readonly currentScope: TypeID;
  readonly onOpen: (result: Result) => void;
  readonly onCopy: (text: string) => void;
}

/** Every row has the same elements, so that a keystroke changes only texts, and nothing has to be styled anew. */
export const ResultRow = memo(function ResultRow(props: ResultRowProps): ReactNode {
  const { id, result, isActive, currentScope, onOpen, onCopy } = props;
  const { kind, label, trail, value, storagePath } = result;
  const [isHovered, setIsHovered] = useState(false);
  const elsewhere = result.setAt ?? (result.scope?.id === currentScope ? undefined : result.scope);

  // An option cannot hold a button. The keyboard has the same two in the dialog's footer.
  const shortcut = (title: string, icon: ReactNode, text: () => string): ReactNode => (
    <span
      aria-hidden="true"
      title={title}
      className="button button-ghost button-sm button-icon hover:bg-raised"
      onClick={(event) => {
        event.stopPropagation();
        onCopy(text());
      }}
    >
      {icon}
    </span>
  );

  return (
    // biome-ignore lint/a11y/useKeyWithClickEvents lint/a11y/useFocusableInteractive: the search box has the focus and the keys.
    <div
      id={id}
      role="option"
      aria-selected={isActive}
      className={cx(
        'flex h-11 cursor-pointer scroll-my-2 items-center gap-2.5 rounded-md px-2.5 contain-strict hover:bg-hover',
        isActive && 'bg-hover shadow-[inset_2px_0_var(--color-accent)] forced-colors:outline',
      )}
      onClick={() => onOpen(result)}
      onPointerEnter={({ pointerType }) => setIsHovered(pointerType === 'mouse')}
      onPointerLeave={() => setIsHovered(false)}
    >
      <div className="min-w-0 flex-1">
        <div className="cut-off font-medium">{label}</div>
        <div className="cut-off text-xs text-muted">{trail.join(' › ') || NOTHING}</div>
      </div>
      <span className="max-w-1/3 cut-off text-xs text-muted">
        {(kind === 'field' ? value : KINDS[kind]) || NOTHING}
      </span>
      {elsewhere && (
        <Badge tone="info" className="max-w-1/4">
          <span className="cut-off">{elsewhere.name}</span>
        </Badge>
      )}
      {isHovered && storagePath && shortcut('Copy the path', <Copy />, () => storagePath)}
      {isHovered && storagePath && shortcut('Copy the command', <Terminal />, () => commandOf(result) ?? '')}
    </div>
  );
});
