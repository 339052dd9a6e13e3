// The rule itself is part of the write path: `requireApproval`, `liftApproval`, `listApprovalRules`, `needsApproval`,
// `isGuarded`, `inEmergency` and `mayDeclareEmergency` are in lib/config.
export { type ComingValue, comingValues } from './coming.ts';
export { createProposal } from './create.ts';
export { confirmChanges, dropChanges, renameProposal } from './edit.ts';
export { scheduleJobs } from './jobs.ts';
export {
  type Attention,
  attentionOf,
  FILTERS,
  listProposals,
  type ProposalFilter,
  type ProposalList,
  type ProposalSummary,
} from './list.ts';
export type { Meeting } from './meetings.ts';
export { approversAmong, authorIdentity, readStep, stepsAfter, submittedIds, type TakenStep } from './news.ts';
export { type OnView, openPreview, PREVIEW_COOKIE, shopOnView } from './on-view.ts';
export { previewState } from './preview.ts';
export { OPEN, type ProposalState, STATES } from './proposal.ts';
export { SCHEDULES, type StepKind } from './record-step.ts';
export { type ProposalReport, proposalReport, type ReportedChange } from './report.ts';
export {
  describeTimes,
  type Scheduled,
  scheduleProposal,
  unscheduleProposal,
} from './schedule.ts';
export { type SectionPage, sectionPage } from './section-page.ts';
export {
  applyProposal,
  approveProposal,
  commentOnProposal,
  endProposal,
  rejectProposal,
  submitProposal,
  withdrawProposal,
} from './steps.ts';
export { type Destination, previewShop, propose } from './through.ts';
export { readTime, shopZone, type TimeReading } from './times.ts';
export { type ProposalView, type ProposedChangeView, proposalSummary, proposalView, type StepView } from './view.ts';
