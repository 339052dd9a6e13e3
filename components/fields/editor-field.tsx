import { Eye, EyeOff } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Button } from '../ui/button.tsx';
import type { FieldProps } from './field-props.ts';
import { previewOf } from './html-preview.ts';
import { TextareaField } from './textarea-field.tsx';

export function EditorField(props: FieldProps): ReactNode {
  const [previewing, setPreviewing] = useState(false);
  return (
    <div className="flex flex-col items-start gap-1.5">
      <TextareaField {...props} code />
      <Button size="sm" aria-expanded={previewing} onClick={() => setPreviewing(!previewing)}>
        {previewing ? <EyeOff /> : <Eye />}
        Preview
      </Button>
      {previewing && (
        <div className="rich-text w-full rounded-md border p-3 [&_:is(h1,h2,h3,h4,h5,h6)]:text-base [&_:is(h1,h2,h3,h4,h5,h6,th)]:font-semibold [&_:is(td,th)]:border [&_:is(td,th)]:px-2 [&_pre]:whitespace-pre-wrap">
          {props.value?.trim() ? previewOf(props.value) : <span className="text-muted">Nothing to show.</span>}
        </div>
      )}
    </div>
  );
}
