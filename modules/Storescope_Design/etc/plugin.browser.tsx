import { type ReactNode, useId } from 'react';
import type { PluginFieldProps } from 'storescope/plugin';

/** About as much as a search result shows. */
const SHOWN = 160;

/** A description, with a gauge of how much of it a search result has room for. */
export function SearchSnippet({ value, onChange, disabled, id, aria }: PluginFieldProps): ReactNode {
  const countId = useId();
  const { length } = [...(value ?? '')];
  const color = length > SHOWN ? 'var(--color-warning)' : 'var(--color-accent)';
  return (
    <div style={{ display: 'grid', gap: 6 }}>
      <textarea
        {...aria}
        aria-describedby={[aria['aria-describedby'], countId].join(' ').trim()}
        id={id}
        className="control"
        style={{ height: 'auto', paddingBlock: 6 }}
        rows={3}
        disabled={disabled}
        value={value ?? ''}
        onChange={(event) => onChange(event.target.value)}
      />
      <div style={{ height: 3, borderRadius: 2, background: 'var(--color-line)' }}>
        <div
          style={{ height: 3, borderRadius: 2, background: color, width: `${Math.min(length / SHOWN, 1) * 100}%` }}
        />
      </div>
      <span id={countId} style={{ color: 'var(--color-muted)', fontSize: 12 }}>
        {length > SHOWN ? `Search results may cut off the last ${length - SHOWN}.` : `${length} of ${SHOWN} characters`}
      </span>
    </div>
  );
}
