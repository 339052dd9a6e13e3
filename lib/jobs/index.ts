export { holdOutgoingJobs, reasonForHold, releaseOutgoingJobs } from './hold.ts';
export { type Job, type JobState, type Lease, readJobs, scheduleJob, waitAfter } from './job.ts';
export { runJob } from './run-job.ts';
export { startJobs, type Worker } from './start-jobs.ts';
