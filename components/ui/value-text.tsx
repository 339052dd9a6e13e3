import type { ReactNode } from 'react';

/** A value in a list, where an empty one must not look like a gap. */
export function ValueText({ value }: { value: string | null | undefined }): ReactNode {
  if (value) return <span className="line-clamp-3 whitespace-pre-line wrap-anywhere">{value}</span>;
  return <span className="text-muted italic">{value === '' ? 'Empty' : value === null ? 'NULL' : 'No value'}</span>;
}
