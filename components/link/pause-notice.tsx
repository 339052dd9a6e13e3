import { type ReactNode, useState } from 'react';
import { resumeLink } from '../../app/actions/link.ts';
import type { Keep } from '../../lib/link/index.ts';
import { Button } from '../ui/button.tsx';
import { Checkbox } from '../ui/input.tsx';
import { Notice } from '../ui/notice.tsx';
import { useQuickChange } from '../ui/use-quick-change.ts';

const ANSWERS: readonly { readonly keep: Keep; readonly label: string; readonly effect: string }[] = [
  {
    keep: 'both',
    label: 'Keep the changes of both',
    effect: 'What differs in the shop is taken in, and what waits here is sent.',
  },
  { keep: 'magento', label: 'Keep the shop’s values', effect: 'What waits here is not sent. It stays in history.' },
  {
    keep: 'here',
    label: 'Keep the values saved here',
    effect: 'Every value that differs is overwritten in the live shop.',
  },
];

interface PauseNoticeProps {
  readonly reason: string;
  readonly isCopy: boolean;
  readonly canResume: boolean;
}

export function PauseNotice({ reason, isCopy, canResume }: PauseNoticeProps): ReactNode {
  const [chosen, setChosen] = useState<Keep>();
  const { busy, change } = useQuickChange();
  return (
    <Notice tone="warning" title="The link is paused">
      <p>{reason} Nothing is sent or taken in meanwhile.</p>
      {isCopy && (
        <p className="mt-2">
          If this is the installation that should keep the shop in step, run{' '}
          <code className="font-mono text-xs">storescope magento:resume</code>.
        </p>
      )}
      {!isCopy && canResume && (
        <fieldset className="mt-3 flex flex-col items-start gap-2">
          <legend className="mb-2 font-medium">If this is the right shop:</legend>
          {ANSWERS.map(({ keep, label, effect }) => (
            <Checkbox
              key={keep}
              type="radio"
              name="keep"
              checked={chosen === keep}
              onChange={() => setChosen(keep)}
              label={
                <>
                  {label}. <span className="text-muted">{effect}</span>
                </>
              }
            />
          ))}
          <Button
            size="sm"
            busy={busy}
            disabled={!chosen}
            onClick={() => chosen && change(() => resumeLink({ keep: chosen }), 'The link is resumed.')}
          >
            Resume the link
          </Button>
        </fieldset>
      )}
    </Notice>
  );
}
