import { useRouter } from 'next/navigation';
import { type ReactElement, type ReactNode, useState } from 'react';
import type { Outcome } from '../../lib/refusal/index.ts';
import { Button } from '../ui/button.tsx';
import { Dialog } from '../ui/dialog.tsx';
import type { Typed } from '../ui/request-form.tsx';
import { toast } from '../ui/toast.tsx';
import { type Request, useRequest } from '../ui/use-request.ts';
import { FormDialog, type FormDialogProps } from './form-dialog.tsx';

interface RequestDialogProps<Value> extends Omit<FormDialogProps, 'request' | 'onSubmit' | 'children'> {
  /** Undefined while there is nothing to send, as before a preview is in. */
  readonly send: ((typed: Typed) => Promise<Outcome<Value>>) | undefined;
  /** A text is announced as the dialog closes. An element takes the form's place, for what must not be missed. */
  readonly done: string | ((value: Value, typed: Typed) => string | ReactElement);
  /** Called when somebody else's change came between, so that a preview can be asked for again. */
  readonly onClash?: () => void;
  readonly children?: ReactNode | ((request: Request) => ReactNode);
}

/** Asks, calls one action, and then brings the page behind it up to date. */
export function RequestDialog<Value>({ send, done, onClash, children, ...form }: RequestDialogProps<Value>): ReactNode {
  const router = useRouter();
  const request = useRequest();
  const [result, setResult] = useState<ReactElement>();

  function finish(ending: string | ReactElement): void {
    router.refresh();
    if (typeof ending === 'string') {
      form.onClose();
      toast(ending);
    } else setResult(ending);
  }

  async function submit(typed: Typed): Promise<void> {
    if (!send) return;
    const outcome = await request.send(
      () => send(typed),
      (value) => finish(typeof done === 'string' ? done : done(value, typed)),
    );
    if (outcome?.ok === false && outcome.code === 'clash') onClash?.();
  }

  if (result) {
    const footer = (
      <Button variant="primary" onClick={form.onClose}>
        Done
      </Button>
    );
    return (
      <Dialog title={form.title} footer={footer} onClose={form.onClose}>
        {result}
      </Dialog>
    );
  }
  return (
    <FormDialog {...form} request={request} onSubmit={send && submit}>
      {typeof children === 'function' ? children(request) : children}
    </FormDialog>
  );
}
