import { type ReactNode, useSyncExternalStore } from 'react';
import { Button, type ButtonProps } from '../ui/button.tsx';

const neverChanges = (): (() => void) => () => {};

/** Disabled until the page's script has loaded: sent before that, the form would only reload and lose what was typed. */
export function SubmitButton({ disabled, ...props }: ButtonProps): ReactNode {
  const isLive = useSyncExternalStore(
    neverChanges,
    () => true,
    () => false,
  );
  return <Button type="submit" variant="primary" disabled={disabled || !isLive} {...props} />;
}
