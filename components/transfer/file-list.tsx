import { ArrowDown, ArrowUp, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '../ui/button.tsx';
import type { ChosenFile } from './chosen-files.ts';

interface FileListProps {
  readonly files: readonly ChosenFile[];
  readonly onChange: (files: ChosenFile[]) => void;
}

function sizeOf({ size }: File): string {
  const [unit, bytes] = size < 1e3 ? ['B', 1] : size < 1e6 ? ['kB', 1e3] : ['MB', 1e6];
  return `${(size / bytes).toLocaleString('en', { maximumFractionDigits: 1 })} ${unit}`;
}

export function FileList({ files, onChange }: FileListProps): ReactNode {
  if (files.length === 0) return null;
  return (
    <div className="flex flex-col gap-1">
      <ol aria-label="Order" className="divide-y rounded-lg border">
        {files.map((chosen, at) => {
          const { name } = chosen.file;
          const others = files.toSpliced(at, 1);
          const mover = (to: number, word: string, icon: ReactNode): ReactNode => {
            const isAtEnd = to < 0 || to >= files.length;
            return (
              <IconButton
                size="sm"
                label={`Move ${name} ${word}`}
                aria-disabled={isAtEnd}
                onClick={() => isAtEnd || onChange(others.toSpliced(to, 0, chosen))}
              >
                {icon}
              </IconButton>
            );
          };
          return (
            <li key={chosen.id} className="flex items-center gap-1 py-1 pr-1 pl-4">
              <span className="min-w-0 flex-1 wrap-anywhere">
                {name} <span className="text-xs whitespace-nowrap text-muted">{sizeOf(chosen.file)}</span>
              </span>
              {files.length > 1 && mover(at - 1, 'up', <ArrowUp />)}
              {files.length > 1 && mover(at + 1, 'down', <ArrowDown />)}
              <IconButton size="sm" label={`Remove ${name}`} onClick={() => onChange(others)}>
                <X />
              </IconButton>
            </li>
          );
        })}
      </ol>
      {files.length > 1 && <p className="text-xs text-muted">Where two give the same row, the lower one wins.</p>}
    </div>
  );
}
