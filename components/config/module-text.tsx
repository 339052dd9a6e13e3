import { ExternalLink } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';
import type { ElementView } from '../../lib/form/index.ts';
import type { SafeHtml } from '../../lib/views/index.ts';
import { cx } from '../ui/cx.ts';

export function RichText({ html, className, ...props }: ComponentProps<'div'> & { html: SafeHtml }): ReactNode {
  // biome-ignore lint/security/noDangerouslySetInnerHtml: SafeHtml has been through the allow-list.
  return <div {...props} className={cx('rich-text', className)} dangerouslySetInnerHTML={{ __html: html }} />;
}

export function LabelText({ view: { label, labelHtml } }: { view: ElementView }): ReactNode {
  if (!labelHtml) return label;
  // biome-ignore lint/security/noDangerouslySetInnerHtml: SafeHtml has been through the allow-list.
  return <span className="**:[font-weight:inherit]" dangerouslySetInnerHTML={{ __html: labelHtml }} />;
}

export function Links({ view: { links } }: { view: ElementView }): ReactNode {
  if (!links) return null;
  return (
    <p className="flex flex-wrap gap-x-4">
      {links.map(({ label, url }) => (
        <a
          key={url}
          href={url}
          target="_blank"
          rel="noreferrer"
          className="link inline-flex min-h-6 items-center gap-1 wrap-anywhere"
        >
          {label}
          <ExternalLink className="size-3" />
        </a>
      ))}
    </p>
  );
}
