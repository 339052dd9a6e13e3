import { TOTP } from 'otpauth';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { admin, openShopAt, openTestShop } from '../../../test/shop.ts';
import { addUser, tokenOf, verdict } from '../../../test/users.ts';
import { randomKey } from '../../secrets/index.ts';
import { DAY, HOUR } from '../durations.ts';
import * as access from '../index.ts';
import { ATTEMPT_LIMITS, ATTEMPT_WINDOW, beginAttempt } from './throttle.ts';

const email = 'ada@example.com';
const password = 'caf\u00e9 by the harbour';
const address = '192.0.2.1';
const open = () => openTestShop({ system: '', stores: false });

async function shopWithAda() {
  const place = await open();
  const { id } = await access.createUser(place.shop, admin, { email, password, role: null });
  const session = await access.createSession(place.shop, id);
  const actor = (await access.actorOfSession(place.shop, session)) as access.Actor;
  return { ...place, id, actor, confirmed: { session, address, currentPassword: password } };
}

function passTime(duration: number) {
  const later = Date.now() + duration;
  vi.useFakeTimers({ toFake: ['Date'], now: later });
}
afterEach(() => vi.useRealTimers());

describe('a password', () => {
  test('signs in whatever the case of the email or the composition of a letter, and out again', async () => {
    const { shop } = await shopWithAda();
    const step = await access.signIn(shop, {
      email: ' ADA@example.com ',
      password: password.normalize('NFD'),
      address,
    });
    const session = step.needs === 'nothing' ? step.session : '';
    expect(await access.actorOfSession(shop, session)).toMatchObject({ kind: 'user', name: email });

    const client = await shop.db.client();
    expect(JSON.stringify([await client.user.findMany(), await client.session.findMany()])).not.toMatch(
      new RegExp(`harbour|${session}`),
    );
    await access.signOut(shop, session, address);
    expect(await access.actorOfSession(shop, session)).toBeUndefined();
  });

  test('is refused in the same words when it is wrong, or its user unknown, only invited or disabled', async () => {
    const { shop } = await open();
    await access.createRole(shop, admin, { name: 'none', grants: {}, scopes: null });
    await access.createUser(shop, admin, { email, password, role: 'none' });
    await addUser(shop, 'invited');
    const refusal = (email: string, password: string) =>
      access.signIn(shop, { email, password, address }).catch((error) => `${error.code}: ${error.message}`);
    const refusals = [
      await refusal(email, 'wrong'),
      await refusal('nobody@example.com', password),
      await refusal('invited@example.com', ''),
    ];
    await access.setUserDisabled(shop, admin, email, true);
    refusals.push(await refusal(email, password));
    expect([...new Set(refusals)]).toEqual(['unauthenticated: The email or the password is wrong.']);

    const { events } = await access.listEvents(shop, admin, { only: 'sign-ins' });
    expect(events.map((event) => `${event.actor} ${event.address} ${event.detail}`)).toEqual([
      `${email} ${address} user is disabled`,
      `invited@example.com ${address} wrong password`,
      `nobody@example.com ${address} no such user`,
      `${email} ${address} wrong password`,
    ]);
  });

  test('and an email are held to their limits', async () => {
    const { shop } = await open();
    const unfit = [
      ...['seven77', 'xy'.repeat(128).concat('z'), 'aaaaaaaaaaaa', email].map((password) => ({ email, password })),
      ...['ada', 'a b@example.com', 'a\0@example.com', `${'a'.repeat(243)}@example.com`].map((email) => ({
        email,
        password,
      })),
    ];
    for (const input of unfit)
      expect(await verdict(access.createUser(shop, admin, { ...input, role: null }))).toBe('invalid');
  });

  test('changes only for someone who knows it, and that ends the other sessions and links', async () => {
    const { shop, id, actor, confirmed } = await shopWithAda();
    const elsewhere = await access.createSession(shop, id);
    const link = await access.createPasswordLink(shop, admin, email);
    const change = { ...confirmed, password: 'another fine phrase' };
    expect(await verdict(access.changePassword(shop, actor, { ...change, currentPassword: 'guess' }))).toBe('invalid');
    await access.changePassword(shop, actor, change);

    expect(await access.actorOfSession(shop, confirmed.session)).toBeDefined();
    expect(await access.actorOfSession(shop, elsewhere)).toBeUndefined();
    expect(await verdict(access.readPasswordLink(shop, tokenOf(link)))).toBe('not-found');
    expect(await verdict(access.signIn(shop, { email, password: change.password, address }))).toBe('ok');
  });
});

describe('attempts', () => {
  test('made side by side through two processes do not outrun the limit, and a right password waits too', async () => {
    const place = await shopWithAda();
    const shops = [place.shop, await openShopAt(place)];
    const guesses = shops.flatMap((shop) =>
      Array.from({ length: 15 }, () => verdict(beginAttempt(shop, email, address))),
    );
    expect((await Promise.all(guesses)).filter((result) => result === 'ok')).toHaveLength(ATTEMPT_LIMITS.both);

    await expect(access.signIn(place.shop, { email, password, address })).rejects.toThrow(/Try again in \d+ minutes/);
    expect(await verdict(access.disableSecondFactor(place.shop, place.actor, place.confirmed))).toBe('throttled');
    expect(await verdict(access.signIn(place.shop, { email, password, address: '192.0.2.2' }))).toBe('ok');
    passTime(ATTEMPT_WINDOW);
    expect(await verdict(access.signIn(place.shop, { email, password, address }))).toBe('ok');
  });

  test.each([
    { by: 'account', guess: (n: number) => [email, `192.0.2.${n}`] as const },
    { by: 'address', guess: (n: number) => [`${n}@example.com`, address] as const },
    { by: 'address', guess: (n: number) => [`${n}@example.com`, `2001:db8::${n}`] as const },
  ] as const)('are limited by $by alone', async ({ by, guess }) => {
    const { shop } = await open();
    for (let n = 0; n < ATTEMPT_LIMITS[by]; n++) await beginAttempt(shop, ...guess(n));
    expect(await verdict(beginAttempt(shop, ...guess(99)))).toBe('throttled');
  });
});

describe('a session', () => {
  test('ends when it lies idle, and after a week however much it is used', async () => {
    const { shop } = await open();
    const [idle, busy] = [await addUser(shop, 'idle'), await addUser(shop, 'busy')];
    const client = await shop.db.client();
    for (let age = 3 * HOUR; age < 7 * DAY; age += 3 * HOUR) {
      passTime(3 * HOUR);
      expect(await access.actorOfSession(shop, busy.session)).toBeDefined();
      const wanted = Date.now() + Math.min(4 * HOUR, 7 * DAY - age) - HOUR / 2;
      const extended = () => client.session.count({ where: { userId: busy.id, expiresAt: { gt: new Date(wanted) } } });
      await expect.poll(extended, { interval: 2, timeout: 60_000 }).toBe(1);
      if (age > 4 * HOUR) expect(await access.actorOfSession(shop, idle.session)).toBeUndefined();
    }
    passTime(3 * HOUR);
    expect(await access.actorOfSession(shop, busy.session)).toBeUndefined();
  });

  test('ends for good when its user is disabled', async () => {
    const { shop } = await open();
    const user = await addUser(shop, 'ada');
    await access.setUserDisabled(shop, admin, email, true);
    await access.setUserDisabled(shop, admin, email, false);
    expect(await access.actorOfSession(shop, user.session)).toBeUndefined();
    expect(await verdict(access.readPasswordLink(shop, tokenOf(user.link)))).toBe('not-found');
  });

  test('ends with a new key, as an invitation does, and neither is listed as working', async () => {
    const key = randomKey();
    const place = await openTestShop({ system: '', env: { STORESCOPE_CRYPT_KEYS: key } });
    const { id, session } = await addUser(place.shop, 'ada');
    expect(await access.listUsers(place.shop, admin)).toMatchObject([{ state: 'invited' }]);
    const rotated = await openShopAt(place, { STORESCOPE_CRYPT_KEYS: `${key} ${randomKey()}` });
    expect(await access.actorOfSession(rotated, session)).toBeUndefined();
    expect(await access.listUsers(rotated, admin)).toMatchObject([{ state: 'invitation-expired' }]);
    const fresh = await access.createSession(rotated, id);
    const actor = (await access.actorOfSession(rotated, fresh)) as access.Actor;
    expect(await access.readAccount(rotated, actor, { session: fresh, address })).toMatchObject({ otherSessions: 0 });
  });
});

describe('a one-time link', () => {
  test('makes one first admin, however many race for it', async () => {
    const { shop } = await open();
    const token = tokenOf((await access.createSetupLink(shop)) as access.OneTimeLink);
    const create = (email: string, token: string) =>
      verdict(access.createFirstAdmin(shop, { token, email, password, address }));
    expect(await create(email, '')).toBe('not-found');
    expect((await Promise.all([create(email, token), create('bo@example.com', token)])).sort()).toEqual([
      'not-found',
      'ok',
    ]);
    expect(await access.createSetupLink(shop)).toBeUndefined();
  });

  test('of an invitation works once, is replaced by a new one, and expires', async () => {
    const { shop } = await open();
    const [ada, late] = [await addUser(shop, 'ada'), await addUser(shop, 'late')];
    const use = (link: access.OneTimeLink) =>
      verdict(access.setPasswordByLink(shop, { token: tokenOf(link), password, address }));
    const renewed = await access.createPasswordLink(shop, admin, email);
    expect([await use(ada.link), await use(renewed), await use(renewed)]).toEqual(['not-found', 'ok', 'not-found']);
    passTime(3 * DAY);
    expect(await use(late.link)).toBe('not-found');
    expect((await access.listUsers(shop, admin)).map(({ state }) => state)).toEqual(['active', 'invitation-expired']);
  });
});

describe('a second factor', () => {
  async function shopWithSecondFactor() {
    const place = await shopWithAda();
    passTime(0);
    const { secret } = await access.offerSecondFactor(place.actor);
    const codeNow = () => new TOTP({ secret }).generate();
    const codes = await access.enableSecondFactor(place.shop, place.actor, {
      ...place.confirmed,
      secret,
      code: codeNow(),
    });
    return { ...place, secret, codes, codeNow };
  }

  test('is asked for, takes each code once, and is not got round by a link', async () => {
    const { shop, secret, codes, codeNow } = await shopWithSecondFactor();
    const stored = JSON.stringify(await (await shop.db.client()).user.findMany());
    expect(stored).not.toMatch(new RegExp([secret, ...codes].join('|')));
    const signIn = (code: string) => verdict(access.signIn(shop, { email, password, code, address }));

    expect(await access.signIn(shop, { email, password, address })).toEqual({ needs: 'code' });
    expect(await signIn(codeNow())).toBe('invalid');
    passTime(30_000);
    expect((await Promise.all([signIn(codeNow()), signIn(codeNow())])).sort()).toEqual(['invalid', 'ok']);

    const token = tokenOf(await access.createPasswordLink(shop, admin, email));
    expect(await access.setPasswordByLink(shop, { token, password, address })).toBeUndefined();
  });

  test('gives way to a recovery code, once, even under the wrong key ring, and to a reset', async () => {
    const place = await shopWithSecondFactor();
    const shop = await openShopAt(place, { STORESCOPE_CRYPT_KEYS: randomKey() });
    const signIn = (code?: string) => access.signIn(shop, { email, password, code, address });
    const code = place.codes[3]?.toUpperCase().replaceAll('-', ' ');
    expect(await signIn(code)).toMatchObject({ needs: 'nothing' });
    await expect(signIn(code)).rejects.toThrow(/lacks the key/);
    expect((await access.readAccount(shop, place.actor, place.confirmed)).recoveryCodesLeft).toBe(9);

    await access.resetSecondFactor(shop, admin, email);
    expect(await signIn()).toMatchObject({ needs: 'nothing' });
  });

  test('cannot be guessed without end by someone who has the password', async () => {
    const { shop } = await shopWithSecondFactor();
    for (let n = 1; n < ATTEMPT_LIMITS.both; n++) await beginAttempt(shop, email, address);
    const signIn = (code?: string) => verdict(access.signIn(shop, { email, password, code, address }));
    expect([await signIn(), await signIn('wrong'), await signIn('wrong')]).toEqual(['ok', 'invalid', 'throttled']);
  });
});
