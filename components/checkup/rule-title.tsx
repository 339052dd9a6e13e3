import type { ReactNode } from 'react';
import type { RuleTally } from '../../lib/checkup/index.ts';
import { Badge } from '../ui/badge.tsx';

export function RuleTitle({ rule: { title, production } }: { rule: RuleTally }): ReactNode {
  return (
    <>
      <span className="mr-1">{title}</span> {production && <Badge>For production</Badge>}
    </>
  );
}
