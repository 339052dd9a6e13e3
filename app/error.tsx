'use client';

import type { ReactNode } from 'react';
import { Failure } from '../components/shell/failure.tsx';

/** For a fault outside the shell or of the shell itself, as when the database is away. */
export default function RootError({ error }: { error: Error }): ReactNode {
  return (
    <main className="mx-auto flex max-w-lg flex-col gap-4 px-4 pt-[14dvh]">
      <Failure error={error} />
    </main>
  );
}
