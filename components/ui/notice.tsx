import { CircleAlert, CircleCheck, Info, TriangleAlert } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';
import type { Tone } from './badge.tsx';
import { cx } from './cx.ts';

const LOOKS = {
  neutral: { Icon: Info, box: 'bg-subtle', icon: 'text-muted' },
  info: { Icon: Info, box: 'border-accent/25 bg-accent-soft', icon: 'text-accent' },
  success: { Icon: CircleCheck, box: 'border-success/25 bg-success-soft', icon: 'text-success' },
  warning: { Icon: TriangleAlert, box: 'border-warning/25 bg-warning-soft', icon: 'text-warning' },
  danger: { Icon: CircleAlert, box: 'border-danger/25 bg-danger-soft', icon: 'text-danger' },
};

interface NoticeProps extends Omit<ComponentProps<'div'>, 'title'> {
  readonly tone?: Tone;
  readonly title?: ReactNode;
  readonly actions?: ReactNode;
}

/** A danger notice is an alert, unless it is given another role. */
export function Notice({ tone = 'info', title, actions, className, children, ...props }: NoticeProps): ReactNode {
  const { Icon, box, icon } = LOOKS[tone];
  return (
    <div
      role={tone === 'danger' ? 'alert' : undefined}
      {...props}
      className={cx('flex gap-2.5 rounded-lg border px-3 py-2.5', box, className)}
    >
      <Icon className={cx('mt-0.5', icon)} />
      <div className="min-w-0 flex-1 wrap-anywhere">
        {title && <p className="font-medium">{title}</p>}
        {children}
        {actions && <div className="mt-2 flex flex-wrap gap-2">{actions}</div>}
      </div>
    </div>
  );
}
