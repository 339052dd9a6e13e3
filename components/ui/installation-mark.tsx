import type { ReactNode } from 'react';
import type { Installation } from '../../lib/config/index.ts';

/** The installation's name, and a line in its colour along the top of the window. */
export function InstallationMark({ installation }: { installation: Installation | undefined }): ReactNode {
  if (!installation) return null;
  const { name, color, ink } = installation;
  return (
    <>
      <span aria-hidden className="fixed inset-x-0 top-0 z-40 h-1" style={{ background: color }} />
      {name && (
        <span
          title={`This installation is ${name}`}
          className="max-w-24 shrink-0 truncate rounded-sm px-1.5 py-0.5 text-xs font-semibold sm:max-w-56"
          style={{ background: color, color: ink }}
        >
          {name}
        </span>
      )}
    </>
  );
}
