export { acceptFindings, reopenFindings } from './accept.ts';
export type { Acceptance } from './acceptances.ts';
export { checkShop, findingsAdded } from './check-shop.ts';
export {
  type CheckupQuery,
  type CheckupView,
  checkupView,
  type FindingView,
  type RuleTally,
  tallyRules,
} from './checkup-view.ts';
export type { Finding, Severity } from './finding.ts';
