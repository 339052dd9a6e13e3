import type { ReactNode } from 'react';
import { Logo } from './logo.tsx';

interface AuthCardProps {
  readonly title: ReactNode;
  readonly description?: ReactNode;
  /** Stands beside the logo. */
  readonly mark?: ReactNode;
  readonly children?: ReactNode;
}

/** The whole of a page that stands outside the shell, such as sign-in. */
export function AuthCard({ title, description, mark, children }: AuthCardProps): ReactNode {
  return (
    <main className="mx-auto flex max-w-md flex-col items-center gap-6 px-4 pt-[14dvh] pb-10">
      <div className="flex items-center gap-2">
        <Logo />
        {mark}
      </div>
      <div className="w-full rounded-xl border bg-surface p-6 shadow-xs sm:p-8">
        <h1 className="text-xl font-semibold tracking-tight">{title}</h1>
        {description && <p className="mt-1 text-muted">{description}</p>}
        <div className="mt-5 flex flex-col gap-4">{children}</div>
      </div>
    </main>
  );
}
