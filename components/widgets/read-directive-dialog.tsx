import type { ReactNode } from 'react';
import { openDirective } from '../../app/actions/widgets.ts';
import type { WidgetForm } from '../../lib/widgets/index.ts';
import { FormDialog } from '../dialogs/form-dialog.tsx';
import { Textarea } from '../ui/input.tsx';
import { Labelled } from '../ui/labelled.tsx';
import { useRequest } from '../ui/use-request.ts';

interface ReadDirectiveDialogProps {
  readonly onRead: (form: WidgetForm) => void;
  readonly onClose: () => void;
}

export function ReadDirectiveDialog({ onRead, onClose }: ReadDirectiveDialogProps): ReactNode {
  const request = useRequest();
  return (
    <FormDialog
      size="md"
      title="Read a directive"
      submitLabel="Fill in the form"
      request={request}
      onSubmit={(typed) => request.send(() => openDirective(typed('directive')), onRead)}
      onClose={onClose}
    >
      <Labelled label="Directive to read" hint="Text around it does no harm: the first {{widget …}} is read.">
        {(control) => (
          <Textarea {...control} data-autofocus name="directive" rows={6} spellCheck={false} className="font-mono" />
        )}
      </Labelled>
    </FormDialog>
  );
}
