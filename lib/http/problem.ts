import { type OutgoingHttpHeaders, STATUS_CODES } from 'node:http';
import { explainOutage } from '../db/index.ts';
import { isRefusal, type Problem, type RefusalCode } from '../refusal/index.ts';
import { type Reply, textReply } from './reply.ts';

/** A request that is wrong as HTTP, before any rule of the shop has a say. */
export class BadRequest extends Error {
  readonly status: number;
  readonly headers: OutgoingHttpHeaders;

  constructor(message: string, status = 400, headers: OutgoingHttpHeaders = {}) {
    super(message);
    this.status = status;
    this.headers = headers;
  }
}

const STATUS: Readonly<Record<RefusalCode, number>> = {
  invalid: 422,
  locked: 422,
  'not-found': 404,
  unauthenticated: 401,
  forbidden: 403,
  'needs-approval': 403,
  clash: 409,
  'too-large': 413,
  throttled: 429,
  unavailable: 503,
};

const HEADERS: Readonly<Partial<Record<RefusalCode, OutgoingHttpHeaders>>> = {
  unauthenticated: { 'www-authenticate': 'Bearer' },
  throttled: { 'retry-after': '5' },
  unavailable: { 'retry-after': '1' },
};

function problem(
  status: number,
  document: { code: string; detail: string; errors?: readonly Problem[] },
  headers?: OutgoingHttpHeaders,
): Reply {
  const text = JSON.stringify({ type: 'about:blank', title: STATUS_CODES[status], status, ...document });
  return textReply(status, 'application/problem+json', text, headers);
}

/** An RFC 9457 document. What was not refused on purpose gets a 500 that tells nothing of the cause. */
export function problemReply(thrown: unknown): Reply {
  const error = explainOutage(thrown);
  if (error instanceof BadRequest)
    return problem(error.status, { code: 'bad-request', detail: error.message }, error.headers);
  if (!isRefusal(error)) return problem(500, { code: 'internal', detail: 'The server failed. Its log has the cause.' });
  const errors = error.problems.map(({ path, message }) => ({ path, message }));
  return problem(STATUS[error.code], { code: error.code, detail: error.message, errors }, HEADERS[error.code]);
}
