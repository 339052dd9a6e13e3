import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../../ui/button.tsx';
import type { FieldProps } from '../field-props.ts';
import { downloadFile } from './upload-requests.ts';
import { useTransfer } from './use-transfer.ts';

/** Gives back the file that the `import` field beside it holds. Reading is all it needs, so it is never disabled. */
export function ExportField(props: FieldProps): ReactNode {
  const { id, 'aria-labelledby': label, 'aria-describedby': description } = props.input;
  const { busy, error, run } = useTransfer();
  return (
    <div className="flex flex-col items-start gap-1">
      <Button
        id={id}
        aria-labelledby={`${label} ${id}`}
        aria-describedby={description}
        busy={busy}
        onClick={() => run(() => downloadFile(props))}
      >
        {!busy && <Download />}
        Download CSV
      </Button>
      {error && (
        <p role="alert" className="text-xs text-danger">
          {error}
        </p>
      )}
    </div>
  );
}
