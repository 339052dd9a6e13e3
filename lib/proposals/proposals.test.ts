import { expect, test } from 'vitest';
import { GREETING, openReviewShop, PHONE, TOKEN, TONE } from '../../test/review-shop.ts';
import { admin } from '../../test/shop.ts';
import { addUser, verdict } from '../../test/users.ts';
import { readValue, requireApproval, save, setLock } from '../config/index.ts';
import { openSection, saveSection } from '../form/index.ts';
import { listHistory, undo } from '../history/index.ts';
import {
  applyProposal,
  approveProposal,
  attentionOf,
  commentOnProposal,
  confirmChanges,
  createProposal,
  dropChanges,
  listProposals,
  previewShop,
  previewState,
  proposalView,
  propose,
  rejectProposal,
  submitProposal,
  withdrawProposal,
} from './index.ts';

test('a proposal gathers changes, saves nothing, and lands as one revision', async () => {
  const { shop, draft, rows, set, report, at } = await openReviewShop();
  await set(PHONE, '200', 'oslo');
  const id = await draft({ [PHONE]: '300', [`north ${TONE}`]: 'brisk' });
  await draft({ [`porto ${GREETING}`]: 'Olá', [`north ${TONE}`]: undefined }, admin, { id });
  expect(await rows()).toEqual({ [`oslo ${PHONE}`]: '200' });
  expect(readValue(await previewState(shop, admin, id), admin, PHONE, at('bergen'))?.value).toBe('300');

  const { changes, can } = await proposalView(shop, admin, id);
  expect(changes.map(({ path, before, after }) => [path, before, after])).toEqual([
    [PHONE, undefined, '300'],
    [GREETING, undefined, 'Olá'],
  ]);
  expect(changes[0]?.unreached.scopes.map(({ code }) => code)).toEqual(['oslo']);
  expect(changes[0]?.reached.count).toBe(3);
  expect(can).toMatchObject({ apply: true, approve: false, emergency: false });

  const { revision } = await applyProposal(shop, admin, { id });
  expect(await rows()).toEqual({ [`oslo ${PHONE}`]: '200', [`default ${PHONE}`]: '300', [`porto ${GREETING}`]: 'Olá' });
  expect((await listHistory(shop, admin))[0]).toMatchObject({ revision, note: 'Winter', proposal: { id } });
  expect((await report(id)).state).toBe('applied');
  expect(await verdict(applyProposal(shop, admin, { id }))).toBe('invalid');
  expect(await verdict(draft({ [PHONE]: '400' }, admin, { id }))).toBe('invalid');
});

test('a door that refuses, or changes nothing, leaves no proposal', async () => {
  const { shop, draft, set } = await openReviewShop();
  await set(PHONE, '200');
  expect(await verdict(draft({ [TONE]: 'banana' }))).toBe('invalid');
  await expect(draft({ [PHONE]: '200' })).rejects.toThrow('nothing to propose');
  expect((await listProposals(shop, admin)).proposals).toEqual([]);
  expect(await attentionOf(shop, admin)).toMatchObject({ isInUse: false });
});

test('a form shows the preview, and its save goes into the proposal', async () => {
  const { shop, draft, rows, at, report } = await openReviewShop();
  const id = await draft({ [PHONE]: '300' });
  const previewed = await previewShop(shop, admin, id);
  expect(JSON.stringify(await openSection(previewed, admin, { section: 'desk', scope: at() }))).toContain('"300"');
  const edits = [{ kind: 'set', path: TONE, value: 'brisk' }] as const;
  const request = { section: 'desk', scope: at(), edits, baseRevision: shop.snapshot.revision, version: '' };
  expect(JSON.stringify((await saveSection(previewed, admin, request)).values)).toContain('"brisk"');
  expect(await rows()).toEqual({});
  expect((await report(id)).changes).toHaveLength(2);
  const lock = { path: PHONE, scope: at(), value: '1', target: 'env' } as const;
  await expect(setLock(previewed, admin, lock)).rejects.toThrow('no locks');
});

test('an undo becomes a proposal', async () => {
  const { shop, set, get } = await openReviewShop();
  const { revision } = await set(PHONE, '200');
  const { id } = await propose(shop, admin, { title: 'Back' }, (seen) => undo(seen, admin, { revision }));
  expect(await get(PHONE)).toBe('200');
  await applyProposal(shop, admin, { id });
  expect(await get(PHONE)).toBe('100');
});

test('a secret in it is encrypted and never shown, until it has landed', async () => {
  const { shop, draft, report, at, get } = await openReviewShop();
  const id = await draft({ [TOKEN]: 'hunter2' });
  const stored = await shop.db.reading((query) => query('SELECT * FROM proposed_change'));
  expect(JSON.stringify([stored, await report(id), await proposalView(shop, admin, id)])).not.toContain('hunter2');
  expect(readValue(await previewState(shop, admin, id), admin, TOKEN, at(), { reveal: true })?.value).toBe('******');
  await applyProposal(shop, admin, { id });
  expect(await get(TOKEN)).toBe('hunter2');
});

test('a stale change shows three values, and lands only once it is confirmed or dropped', async () => {
  const { shop, draft, set, rows, at } = await openReviewShop();
  await set(PHONE, '200');
  const id = await draft({ [PHONE]: '300', [GREETING]: 'Hi', [TONE]: 'brisk' });
  await Promise.all([set(PHONE, '250'), set(GREETING, 'Hello'), set(TONE, 'brisk')]);
  const view = await proposalView(shop, admin, id);
  expect(view.changes[0]).toMatchObject({ before: '200', now: '250', after: '300', problem: { kind: 'stale' } });
  expect(view).toMatchObject({ staleCount: 2, can: { apply: false } });
  expect(await verdict(applyProposal(shop, admin, { id }))).toBe('clash');

  await set(PHONE, '275');
  const phone = [{ path: PHONE, scope: at() }];
  expect(await verdict(confirmChanges(shop, admin, { id, rows: phone, baseRevision: view.revision }))).toBe('clash');
  expect(await confirmChanges(shop, admin, { id, rows: phone })).toBe(1);
  expect(await dropChanges(shop, admin, { id })).toBe(1);
  await applyProposal(shop, admin, { id });
  expect(await rows()).toEqual({
    [`default ${PHONE}`]: '300',
    [`default ${GREETING}`]: 'Hello',
    [`default ${TONE}`]: 'brisk',
  });
});

test('approval takes a second person with the right to every change, and an edit takes it back', async () => {
  const { shop, draft, person, report, get, changeSet } = await openReviewShop();
  await requireApproval(shop, admin, { sections: ['desk'] });
  const ada = await person('ada', ['desk', 'kiosk'], { approves: true });
  const bo = await person('bo', ['desk', 'kiosk'], { approves: true });
  const others = [
    await person('cy', ['desk', 'kiosk']),
    await person('di', ['desk'], { approves: true }),
    await person('ed', ['desk', 'kiosk'], { approves: true, at: 'north' }),
    { ...admin, kind: 'token', id: 1 } as const,
  ];
  expect(await verdict(save(shop, ada, changeSet({ [PHONE]: '300' })))).toBe('needs-approval');
  const id = await draft({ [PHONE]: '300', [GREETING]: 'Hi' }, ada);
  expect(await verdict(applyProposal(shop, ada, { id }))).toBe('needs-approval');
  await expect(approveProposal(shop, bo, { id })).rejects.toThrow('Submit it first');
  await submitProposal(shop, ada, { id });
  for (const actor of [ada, ...others]) expect(await verdict(approveProposal(shop, actor, { id }))).toBe('forbidden');
  expect([(await attentionOf(shop, bo)).waiting, (await attentionOf(shop, ada)).waiting]).toEqual([1, 0]);
  expect((await listProposals(shop, bo, { only: 'waiting' })).proposals).toMatchObject([{ id, waitsForMe: true }]);

  const { version } = await report(id);
  await commentOnProposal(shop, bo, { id, comment: 'Fine by me' });
  expect(await approveProposal(shop, bo, { id, version })).toBe('approved');
  await draft({ [PHONE]: '400' }, ada, { id });
  expect(await report(id)).toMatchObject({ state: 'submitted', approver: null });
  expect(await verdict(applyProposal(shop, ada, { id }))).toBe('needs-approval');
  expect(await verdict(approveProposal(shop, bo, { id, version }))).toBe('clash');

  await approveProposal(shop, bo, { id });
  await applyProposal(shop, bo, { id });
  expect(await get(PHONE)).toBe('400');
  const [entry] = await listHistory(shop, admin);
  expect(entry).toMatchObject({ actor: ada.name, proposal: { id, approver: bo.name } });
  expect(entry?.unreviewed).toBeUndefined();
});

test('whoever has added to a proposal cannot approve it, nor add what its author could not', async () => {
  const { shop, draft, person } = await openReviewShop();
  const [ada, boss] = [await person('ada', ['desk']), (await addUser(shop, 'boss')).actor];
  const id = await draft({ [PHONE]: '300' }, ada);
  await expect(draft({ [GREETING]: 'Hi' }, boss, { id })).rejects.toThrow('a proposal of your own');
  await draft({ [TONE]: 'brisk' }, boss, { id });
  await submitProposal(shop, ada, { id });
  expect(await verdict(approveProposal(shop, boss, { id }))).toBe('forbidden');
  expect(await rejectProposal(shop, admin, { id, comment: 'Not now' })).toBe('rejected');
  expect(await verdict(applyProposal(shop, boss, { id }))).toBe('invalid');
});

test('a proposal is for those who may read all of it', async () => {
  const { shop, draft, person } = await openReviewShop();
  const [ada, bo] = [await person('ada', ['desk'], { at: 'north' }), await person('bo', ['desk', 'kiosk'])];
  const open = await draft({ [`oslo ${PHONE}`]: '1' }, bo);
  const hidden = [await draft({ [`porto ${PHONE}`]: '2' }, bo), await draft({ [`oslo ${GREETING}`]: 'Hi' }, bo)];
  expect((await listProposals(shop, ada)).proposals.map(({ id }) => id)).toEqual([open]);
  for (const id of hidden) {
    for (const call of [
      () => previewState(shop, ada, id),
      () => proposalView(shop, ada, id),
      () => applyProposal(shop, ada, { id }),
    ])
      expect(await verdict(call())).toBe('forbidden');
  }
  expect(await verdict(withdrawProposal(shop, ada, { id: open }))).toBe('forbidden');
  expect(await withdrawProposal(shop, bo, { id: open })).toBe('withdrawn');
  expect(await verdict(previewState(shop, bo, open))).toBe('invalid');
  expect(await verdict(createProposal(shop, bo, ' '))).toBe('invalid');
});
