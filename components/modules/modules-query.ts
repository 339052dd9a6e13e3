import type { Finding } from '../../lib/schema/index.ts';
import { addressOf } from '../ui/address.ts';

/** What the address of the Modules page says. An empty text filters nothing. */
export interface ModulesQuery {
  readonly view: string;
  readonly q: string;
  readonly module: string;
  readonly rule: string;
  readonly page: string;
}

export function modulesHref(query: Partial<ModulesQuery>): string {
  return addressOf('/modules', query);
}

export function matches(finding: Finding, { q, module, rule }: ModulesQuery): boolean {
  const text = `${finding.message} ${finding.file} ${finding.module}`.toLowerCase();
  return (
    (module === '' || finding.module === module) &&
    (rule === '' || finding.rule === rule || finding.severity === rule) &&
    q
      .toLowerCase()
      .split(/\s+/)
      .every((word) => text.includes(word))
  );
}
