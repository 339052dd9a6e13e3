import type { ReactNode } from 'react';
import { Button, type ButtonProps } from './button.tsx';
import { useIsLive } from './use-is-live.ts';

/** Disabled until the page's script has loaded: sent before that, the form would only reload and lose what was typed. */
export function SubmitButton({ disabled, ...props }: ButtonProps): ReactNode {
  const isLive = useIsLive();
  return <Button type="submit" variant="primary" disabled={disabled || !isLive} {...props} />;
}
