'use client';

import type { ReactNode } from 'react';
import { createPortal } from 'react-dom';
import { Dialog } from '../ui/dialog.tsx';
import { SignInForm } from './sign-in-form.tsx';

interface SignInDialogProps {
  readonly onSignedIn: () => void;
  readonly onClose: () => void;
}

/** Shown for as long as it is mounted. It stands in the body, since one form cannot lie inside another. */
export function SignInDialog({ onSignedIn, onClose }: SignInDialogProps): ReactNode {
  return createPortal(
    <Dialog
      size="sm"
      title="Your session has ended"
      description="Sign in to go on. Your edits are still here."
      onClose={onClose}
    >
      <SignInForm onSignedIn={onSignedIn} />
    </Dialog>,
    document.body,
  );
}
