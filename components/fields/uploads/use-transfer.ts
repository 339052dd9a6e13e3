import { useState } from 'react';
import { messageOf } from '../../../lib/refusal/index.ts';

interface Transfer {
  readonly busy: boolean;
  readonly error: string | null;
  readonly run: (work: () => Promise<void>) => Promise<void>;
}

export function useTransfer(): Transfer {
  const [state, setState] = useState<Omit<Transfer, 'run'>>({ busy: false, error: null });
  async function run(work: () => Promise<void>): Promise<void> {
    setState({ busy: true, error: null });
    setState({ busy: false, error: await work().then(() => null, messageOf) });
  }
  return { ...state, run };
}
