'use client';

import { Check, Copy } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { Button, type ButtonProps, IconButton } from './button.tsx';
import { toast } from './toast.tsx';

/** Made once, so that a new text does not draw it again. */
const COPY = <Copy />;

/** The Clipboard API is missing over plain HTTP, where the old command still works. */
function copyByCommand(text: string): boolean {
  const fill = (event: ClipboardEvent): void => {
    event.clipboardData?.setData('text/plain', text);
    event.preventDefault();
  };
  document.addEventListener('copy', fill);
  const copied = document.execCommand('copy');
  document.removeEventListener('copy', fill);
  return copied;
}

/** Says whether it worked, and tells the user when it did not. */
export async function copyText(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    if (copyByCommand(text)) return true;
    toast('The browser refused to copy. Select the text and copy it yourself.', 'danger');
    return false;
  }
}

/** An icon button named `label`; with children, a button that shows them. */
export function CopyButton({
  text,
  label,
  children,
  ...props
}: ButtonProps & { text: string; label?: string }): ReactNode {
  const [copied, setCopied] = useState(false);
  useEffect(() => {
    if (!copied) return;
    const timer = setTimeout(() => setCopied(false), 1500);
    return () => clearTimeout(timer);
  }, [copied]);

  const icon = copied ? <Check className="text-success" /> : COPY;
  const shared = { size: 'sm', ...props, onClick: async () => setCopied(await copyText(text)) } as const;
  return (
    <>
      {children ? (
        <Button aria-label={label} {...shared}>
          {icon}
          {children}
        </Button>
      ) : (
        <IconButton label={label ?? 'Copy'} {...shared}>
          {icon}
        </IconButton>
      )}
      <span aria-live="polite" className="sr-only">
        {copied && 'Copied'}
      </span>
    </>
  );
}
