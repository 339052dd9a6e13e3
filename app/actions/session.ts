'use server';

import { cookies } from 'next/headers';
import { redirect } from 'next/navigation';
import { guarded } from '../guarded.ts';
import { runtime } from '../runtime.ts';
import { currentVisit } from '../session.ts';

export async function signOut(): Promise<void> {
  const { shop, access } = runtime();
  const { session, address } = await currentVisit();
  // The browser forgets the session even when the database cannot.
  await guarded(() => access.signOut(shop, session, address));
  (await cookies()).delete(access.SESSION_COOKIE);
  redirect('/login');
}
