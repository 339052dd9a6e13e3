import type { ReactNode } from 'react';
import { CopyButton } from '../ui/copy-button.tsx';

interface ShownOnceProps {
  readonly text: string;
  /** What is to be done with it. */
  readonly children: ReactNode;
  readonly actions?: ReactNode;
}

/** A link, a token or codes that the server keeps only as a hash. */
export function ShownOnce({ text, children, actions }: ShownOnceProps): ReactNode {
  return (
    <div className="flex flex-col gap-3">
      <p className="wrap-anywhere">{children}</p>
      <code className="rounded-lg border bg-subtle p-3 font-mono text-xs leading-5 break-all whitespace-pre-line select-all">
        {text}
      </code>
      <div className="flex flex-wrap items-center gap-2">
        <CopyButton text={text}>Copy</CopyButton>
        {actions}
        <span className="text-xs text-muted">This is shown only now.</span>
      </div>
    </div>
  );
}
