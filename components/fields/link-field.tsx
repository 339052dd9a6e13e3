import type { ReactNode } from 'react';
import type { FieldProps } from './field-props.ts';
import { StaticText } from './static-text.tsx';

export function LinkField({ value, input }: FieldProps): ReactNode {
  const address = value?.trim() ?? '';
  return (
    <StaticText input={input}>
      {/^(https?:\/\/|mailto:)\S+$/i.test(address) ? (
        <a href={address} target="_blank" rel="noreferrer" className="link">
          {address}
        </a>
      ) : (
        address
      )}
    </StaticText>
  );
}
