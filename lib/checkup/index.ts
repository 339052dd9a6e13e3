export { acceptFindings, reopenFindings } from './accept.ts';
export type { Acceptance } from './acceptances.ts';
export { checkShop } from './check-shop.ts';
export {
  type AddedFindings,
  addedFindingsView,
  type CheckupQuery,
  type CheckupView,
  checkupView,
  type FindingView,
  type RuleTally,
  tallyRules,
} from './checkup-view.ts';
export type { Finding, Severity } from './finding.ts';
