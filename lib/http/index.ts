export { type Api, createApi } from './create-api.ts';
export { acceptsGzip, gzippedAfter, type Opening, openingOf } from './gzip.ts';
export { createLog, type Log } from './log.ts';
export { problemReply } from './problem.ts';
export { routes } from './routes/all.ts';
