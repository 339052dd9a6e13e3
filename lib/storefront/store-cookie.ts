import { percentDecode, type Visit } from '../urls/index.ts';

export interface CookieOptions {
  readonly name?: string;
  readonly path?: string;
  /** Without it, the cookie is for the request's host alone. */
  readonly domain?: string;
  /** In seconds. */
  readonly maxAge?: number;
  readonly sameSite?: 'Lax' | 'Strict' | 'None';
  readonly httpOnly?: boolean;
}

const NAME = 'store';
const YEAR = 365 * 24 * 60 * 60;

export function readStoreCookie(visit: Visit, { name = NAME }: CookieOptions): string | undefined {
  const pairs = (visit.header('cookie') ?? '').split(';').map((pair) => pair.trim());
  const value = pairs.find((pair) => pair.startsWith(`${name}=`))?.slice(name.length + 1);
  return value && percentDecode(value.replace(/^"(.*)"$/, '$1'));
}

/** The `Set-Cookie` header that remembers a code, or with null forgets it. */
export function storeCookieHeader(visit: Visit, code: string | null, options: CookieOptions): string {
  const { name = NAME, path = '/', domain, maxAge = YEAR, sameSite = 'Lax', httpOnly = true } = options;
  return [
    `${name}=${encodeURIComponent(code ?? '')}`,
    `Path=${path}`,
    domain && `Domain=${domain}`,
    `Max-Age=${code === null ? 0 : maxAge}`,
    `SameSite=${sameSite}`,
    httpOnly && 'HttpOnly',
    visit.isSecure && 'Secure',
  ]
    .filter(Boolean)
    .join('; ');
}
