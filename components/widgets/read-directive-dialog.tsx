import { type ReactNode, useId, useState, useTransition } from 'react';
import { openDirective } from '../../app/actions/widgets.ts';
import type { WidgetForm } from '../../lib/widgets/index.ts';
import { attempt } from '../ui/attempt.ts';
import { Button } from '../ui/button.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { Textarea } from '../ui/input.tsx';
import { Labelled } from '../ui/labelled.tsx';

interface ReadDirectiveDialogProps {
  readonly onRead: (form: WidgetForm) => void;
  readonly onClose: () => void;
}

export function ReadDirectiveDialog({ onRead, onClose }: ReadDirectiveDialogProps): ReactNode {
  const formId = useId();
  const [text, setText] = useState('');
  const [error, setError] = useState<string>();
  const [isBusy, start] = useTransition();

  async function read(): Promise<void> {
    const outcome = await attempt(() => openDirective(text));
    if (outcome.ok) onRead(outcome.value);
    else setError(outcome.message);
  }

  const footer = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button type="submit" form={formId} variant="primary" busy={isBusy}>
        Fill in the form
      </Button>
    </>
  );
  return (
    <Dialog title="Read a directive" onClose={onClose} footer={footer}>
      <form
        id={formId}
        onSubmit={(event) => {
          event.preventDefault();
          start(read);
        }}
      >
        <Labelled
          label="Directive to read"
          hint="Text around it does no harm: the first {{widget …}} is read."
          error={error}
        >
          {(control) => (
            <Textarea
              {...control}
              data-autofocus
              rows={6}
              spellCheck={false}
              className="font-mono"
              value={text}
              onChange={(event) => setText(event.target.value)}
            />
          )}
        </Labelled>
      </form>
    </Dialog>
  );
}
