import type { NodeRequest, ShopConfig } from '../urls/index.ts';
import { chooseStore, type RunModeOptions } from './choose-store.ts';
import { DENIED } from './denied.ts';

/** What is used of a response of `node:http`. */
interface NodeResponse {
  statusCode: number;
  appendHeader(name: string, value: string): unknown;
  end(body: string): unknown;
}

export interface NodeRunModeOptions<Incoming, Outgoing> extends RunModeOptions<Incoming> {
  /** Answers in place of the plain 401. */
  readonly onDenied?: (request: Incoming, response: Outgoing) => unknown;
}

function deny(_request: unknown, response: NodeResponse): void {
  response.statusCode = DENIED.status;
  response.appendHeader('content-type', DENIED.type);
  response.end(DENIED.text);
}

/** For `node:http`, Express and Connect. A wrong run mode, or a source that throws, goes to `next` as its error. */
export function runModeMiddleware<Incoming extends NodeRequest, Outgoing extends NodeResponse>(
  config: ShopConfig,
  options: NodeRunModeOptions<Incoming, Outgoing> = {},
): (request: Incoming, response: Outgoing, next: (error?: unknown) => void) => void {
  const { onDenied = deny } = options;

  async function admit(request: Incoming, response: Outgoing): Promise<boolean> {
    const { path, headers, isDenied } = await chooseStore(config, request, options);
    for (const [name, value] of headers) response.appendHeader(name, value);
    if (isDenied) {
      await onDenied(request, response);
      return false;
    }
    request.originalUrl ??= request.url;
    request.url = `${path}${/\?.*/s.exec(request.url ?? '')?.[0] ?? ''}`;
    return true;
  }

  return (request, response, next) => {
    admit(request, response).then((isAdmitted) => isAdmitted && next(), next);
  };
}
