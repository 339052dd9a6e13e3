import { cookies, headers } from 'next/headers';
import { redirect } from 'next/navigation';
import { cache } from 'react';
import type { Actor, Visit } from '../lib/access/index.ts';
import { loginPath } from './return-path.ts';
import { runtime } from './runtime.ts';

export async function currentVisit(): Promise<Visit> {
  return {
    session: (await cookies()).get(runtime().access.SESSION_COOKIE)?.value ?? '',
    address: (await headers()).get('x-storescope-address')?.slice(0, 64) ?? '',
  };
}

export const currentActor = cache(async (): Promise<Actor | undefined> => {
  const { session } = await currentVisit();
  const { shop, access } = runtime();
  return session === '' ? undefined : access.actorOfSession(shop, session);
});

/** Sends a stranger to sign in, and back here afterwards. */
export async function requireActor(): Promise<Actor> {
  return (await currentActor()) ?? redirect(loginPath((await headers()).get('x-storescope-url')));
}

/** Only an action or a route handler can set a cookie. */
export async function keepSession(session: string): Promise<void> {
  const { SESSION_COOKIE, SESSION_LIFETIME } = runtime().access;
  const request = await headers();
  (await cookies()).set(SESSION_COOKIE, session, {
    httpOnly: true,
    sameSite: 'lax',
    // The origin tells of HTTPS even behind a proxy that does not.
    secure: ['origin', 'x-forwarded-proto'].some((name) => request.get(name)?.startsWith('https')),
    path: '/',
    maxAge: SESSION_LIFETIME / 1000,
  });
}
