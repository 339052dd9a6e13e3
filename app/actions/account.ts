'use server';

import { z } from 'zod';
import { runtime } from '../runtime.ts';
import { currentVisit } from '../session.ts';
import { action } from './action.ts';

const confirmed = z.object({ currentPassword: z.string() });

export const setLocale = action(z.object({ locale: z.string() }), (actor, { locale }) => {
  const { shop, access } = runtime();
  return access.setLocale(shop, actor, locale);
});

export const changePassword = action(confirmed.extend({ password: z.string() }), async (actor, input) => {
  const { shop, access } = runtime();
  return access.changePassword(shop, actor, { ...input, ...(await currentVisit()) });
});

export const endOtherSessions = action(z.object({}), async (actor) => {
  const { shop, access } = runtime();
  return access.endOtherSessions(shop, actor, await currentVisit());
});

export const offerSecondFactor = action(z.object({}), (actor) => runtime().access.offerSecondFactor(actor));

export const enableSecondFactor = action(
  confirmed.extend({ secret: z.string().max(100), code: z.string().max(100) }),
  async (actor, input) => {
    const { shop, access } = runtime();
    return access.enableSecondFactor(shop, actor, { ...input, ...(await currentVisit()) });
  },
);

export const disableSecondFactor = action(confirmed, async (actor, input) => {
  const { shop, access } = runtime();
  return access.disableSecondFactor(shop, actor, { ...input, ...(await currentVisit()) });
});

export const renewRecoveryCodes = action(confirmed, async (actor, input) => {
  const { shop, access } = runtime();
  return access.renewRecoveryCodes(shop, actor, { ...input, ...(await currentVisit()) });
});
