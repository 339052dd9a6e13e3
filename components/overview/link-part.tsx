import { CircleCheck, Clock } from 'lucide-react';
import type { ReactNode } from 'react';
import type { LinkStatus } from '../../lib/link/index.ts';
import { LinkRow } from '../ui/link-rows.tsx';
import { counted } from '../ui/phrases.ts';
import { SeverityIcon } from '../ui/severity-icon.tsx';
import { Part } from './part.tsx';

type Line = readonly [icon: ReactNode, title: string, detail?: string | null];

function linesOf(status: LinkStatus): Line[] {
  const { paused, fault, clashes, held, failed, waiting, needsCleaningByHand, pagesAreStale } = status;
  const [error, warning] = (['error', 'warning'] as const).map((each) => <SeverityIcon key={each} severity={each} />);
  const onTheirWay = waiting - held - failed;
  const lines: Line[] = [];
  if (paused) lines.push([error, 'The link is paused', status.pausedBecause]);
  else if (fault) lines.push([error, status.reachable ? 'The last round failed' : 'The shop cannot be reached', fault]);
  if (clashes.length > 0)
    lines.push([error, `${counted(clashes.length, 'value')} changed on both sides`, 'Choose which side to keep.']);
  else if (held > 0) lines.push([warning, `${counted(held, 'change set')} held`]);
  if (failed > 0) lines.push([error, `${counted(failed, 'change set')} failed`]);
  if (needsCleaningByHand) lines.push([warning, "The shop's cache must be cleaned by hand"]);
  else if (onTheirWay > 0)
    lines.push([<Clock key="" className="mt-0.5 text-muted" />, `${counted(onTheirWay, 'change set')} not live yet`]);
  if (pagesAreStale) lines.push([warning, 'Shoppers may still get pages from before a change']);
  return lines.length > 0 ? lines : [[<CircleCheck key="" className="mt-0.5 text-success" />, 'In step with the shop']];
}

export function LinkPart({ status }: { status: LinkStatus }): ReactNode {
  return (
    <Part title="Magento link">
      {linesOf(status).map(([icon, title, detail]) => (
        <LinkRow key={title} href="/link" icon={icon} title={title}>
          {detail}
        </LinkRow>
      ))}
    </Part>
  );
}
