import type { App } from '../app.ts';
import type { Knock } from './knock.ts';

export const PHONE = 'desk/help/phone';
/** What `PHONE` and the file `desk/help/sheet` hold at `oslo`. */
export const PRIVATE = 'private-line';

/** `sees` is an answer that contains `PRIVATE`; the others are `ok` or a refusal's code. */
type Verdict = 'sees' | 'ok' | 'unauthenticated' | 'forbidden' | 'not-found' | 'invalid';

/**
 * A stranger has no session, a disabled user's, or a revoked token. The first role reads everything, the second writes
 * the section `post` and may import, and the third writes everything at the website `south`.
 */
type Verdicts = [stranger: Verdict, readOnly: Verdict, otherSection: Verdict, otherWebsite: Verdict];

export interface Request extends Knock {
  /** The preview, given the same input, whose seal an action needs. */
  sealedBy?: string;
}

const anyone = (verdict: Verdict): Verdicts => [verdict, verdict, verdict, verdict];
const signedIn = (readOnly: Verdict, otherSection = readOnly, otherWebsite = otherSection): Verdicts => [
  'unauthenticated',
  readOnly,
  otherSection,
  otherWebsite,
];

const WRITES = signedIn('forbidden');
const READS = signedIn('ok', 'forbidden');
const SHOWS = signedIn('sees', 'forbidden');
/** Answers every role, with as much as it may see. */
const FILTERS = signedIn('sees', 'ok');

/**
 * A door may have several rows. Each is about `PHONE` at `oslo`, where it can be. No role here may change a setting, so
 * a door that writes and says `ok` has left out what the role may not touch.
 */
export function rows({ at, shop }: App): [door: string, Verdicts, Request?][] {
  const scope = at('oslo');
  const { revision: baseRevision, version } = shop.snapshot;
  const edit = { kind: 'set', value: 'changed' };
  const save = { section: 'desk', scope, edits: [{ path: PHONE, ...edit }], baseRevision, version };
  // A field of the section `post` whose config_path is `PHONE`.
  const backDoor = 'post/relay/back_door';
  const sheet = `/uploads/desk/help/sheet?scope=${scope}`;
  const store = { kind: 'update', level: 'view', code: 'oslo', update: { name: 'Christiania' } };
  const email = 'disabled@example.com';
  const webhook = { url: 'no address', name: '', format: 'json', events: [], sections: [], scopes: [] };
  const role = { name: 'new', grants: {}, scopes: null };
  // Too long to be right, which spares the slow hash.
  const wrong = { currentPassword: 'x'.repeat(300) };
  const link = { token: 'made-up', email: 'new@example.com', password: 'a good password', sampleStores: false };
  const cleanUp = { scope, kinds: ['redundant'] };
  const copy = { paths: [PHONE], from: scope, to: [at('porto')] };
  const undo = { revision: shop.snapshot.row(PHONE, scope)?.stamp.revision };
  const proposal = { id: 1, version: 2 };
  const times = { at: '2099-01-01T00:00', until: '', zone: 'UTC' };
  const rule = { sections: ['post'], websites: [at('south')] };
  const file = JSON.stringify({ stores: { oslo: { [PHONE]: 'imported' } } });

  // biome-ignore format: one line a row
  return [
    ['page /login', anyone('ok')],
    ['POST /login/submit', anyone('invalid'), { input: 'email=nobody' }],
    ['GET /login/sso', anyone('not-found')],
    ['GET /login/sso/callback', anyone('not-found')],
    ['page /login/link', anyone('ok'), { url: '/login/link?token=made-up' }],
    ['action set-up.signInByLink', anyone('not-found'), { input: link }],
    ['page /signed-in', signedIn('ok')],
    ['action session.signOut', anyone('ok')],
    ['page /setup', anyone('ok'), { url: '/setup?token=made-up' }],
    ['page /set-password', anyone('ok'), { url: '/set-password?token=made-up' }],
    ['page /forgot-password', anyone('not-found')],
    ['action mail.askForNewPassword', anyone('not-found'), { input: { email } }],
    ['action set-up.createFirstAdmin', anyone('not-found'), { input: link }],
    ['action set-up.setPasswordByLink', anyone('not-found'), { input: link }],

    ['page /', FILTERS, { url: '/?store=oslo' }],
    ['page /', signedIn('ok')],
    ['page /checkup', signedIn('ok')],
    ['action checkup.acceptFinding', WRITES, { input: { rule: 'invalid-value', path: PHONE, scope, mark: '', reason: 'Fine' } }],
    ['action checkup.reopenFinding', WRITES, { input: { rule: 'invalid-value', path: PHONE, scope } }],
    ['page /config', FILTERS, { url: '/config?store=oslo' }],
    ['page /config/[section]', SHOWS, { url: '/config/desk?store=oslo' }],
    ['page /config/[section]', signedIn('sees', 'ok', 'forbidden'), { url: '/config/post?store=oslo' }],
    ['GET /data/section', SHOWS, { url: '/data/section?section=desk&store=oslo' }],
    ['GET /data/section', signedIn('sees', 'ok', 'forbidden'), { url: '/data/section?section=post&store=oslo' }],
    ['GET /data/section-values', SHOWS, { url: `/data/section-values?section=desk&scope=${scope}&version=0` }],
    ['GET /data/overrides', SHOWS, { url: `/data/overrides?path=${PHONE}&scope=${at('north')}` }],
    ['GET /data/overrides', SHOWS, { url: `/data/overrides?path=${backDoor}&scope=${at('north')}` }],
    ['action config.reviewEdits', SHOWS, { input: save }],
    ['action config.loadChoices', READS, { input: { path: 'desk/help/size', scope, edits: [] } }],
    ['POST /data/save', WRITES, { input: save }],
    ['POST /data/save', WRITES, { input: { ...save, section: 'post', edits: [{ path: backDoor, ...edit }] } }],
    ['action config.removeOverrides', WRITES, { input: { storagePath: PHONE, scopes: [scope], baseRevision } }],
    ['action fields.pressButton', WRITES, { input: { field: 'desk/help/ring', scope } }],
    ['GET /uploads/[...field]', SHOWS, { url: sheet }],
    ['GET /uploads/[...field]', SHOWS, { url: `/uploads/desk/help/sheet?scope=${at('porto')}&name=sheet.txt` }],
    ['POST /uploads/[...field]', WRITES, { url: `${sheet}&name=new.txt`, input: 'text' }],

    ['GET /data/scopes', signedIn('ok')],
    ['GET /data/search', FILTERS, { url: `/data/search?scope=${scope}` }],
    ['GET /data/search/values', FILTERS, { url: '/data/search/values?q=private' }],
    ['page /compare', FILTERS, { url: '/compare?q=private' }],
    ['page /compare', signedIn('sees', 'forbidden', 'ok'), { url: '/compare?section=desk' }],
    ['GET /data/version', signedIn('ok')],
    ['GET /data/cell', SHOWS, { url: `/data/cell?path=${PHONE}&scope=${scope}` }],
    ['action compare.saveCell', WRITES, { input: { path: PHONE, scope, edit, baseRevision } }],
    ['action compare.previewCopy', SHOWS, { input: copy }],
    ['action compare.copyValues', WRITES, { input: copy, sealedBy: 'action compare.previewCopy' }],
    ['page /changed', signedIn('sees', 'ok', 'forbidden'), { url: '/changed?store=oslo' }],
    ['action changed.previewCleanUp', signedIn('ok', 'ok', 'forbidden'), { input: cleanUp }],
    ['action changed.cleanUp', signedIn('ok', 'ok', 'forbidden'), { input: { ...cleanUp, keep: [] }, sealedBy: 'action changed.previewCleanUp' }],
    ['action changed.removeRow', WRITES, { input: { path: PHONE, scope, baseRevision } }],

    ['page /history', FILTERS],
    ['action history.previewUndo', WRITES, { input: undo }],
    ['action history.applyUndo', WRITES, { input: { request: undo, baseRevision, note: '' } }],
    ['page /transfer', signedIn('ok')],
    ['GET /data/export', FILTERS, { url: '/data/export?format=json&secrets=true' }],
    ['POST /transfer/import', signedIn('forbidden', 'ok'), { url: `/transfer/import?name=a.json&size=${file.length}&baseRevision=${baseRevision}`, input: file }],

    ['page /link', signedIn('ok')],
    ['GET /data/link/version', signedIn('ok')],
    ['GET /data/link/progress', signedIn('ok'), { url: `/data/link/progress?revision=${baseRevision}` }],
    ['GET /data/link/clashes', signedIn('ok'), { url: '/data/link/clashes?section=desk' }],
    ['action link.resolveClash', WRITES, { input: { path: PHONE, scope, id: 1, keep: 'here' } }],
    ['action link.resumeLink', WRITES, { input: { keep: 'both' } }],
    ['action link.refreshPages', signedIn('forbidden', 'not-found'), { input: {} }],

    ['page /proposals', signedIn('ok')],
    ['page /proposals/[id]', SHOWS, { url: '/proposals/1' }],
    ['GET /data/proposals/version', signedIn('ok')],
    ['GET /data/proposals/choices', signedIn('ok')],
    ['GET /data/section-values', SHOWS, { url: `/data/section-values?section=desk&scope=${scope}&version=0&proposal=1` }],
    ['GET /data/section-values', signedIn('sees', 'forbidden'), { url: `/data/section-values?section=post&scope=${scope}&version=0&proposal=1` }],
    ['POST /data/save', WRITES, { input: { ...save, via: { id: 1 } } }],
    ['POST /data/save', WRITES, { input: { ...save, via: { title: 'New' } } }],
    ['POST /data/save', WRITES, { input: { ...save, via: { emergency: 'Now' } } }],
    ['action proposals.setPreview', SHOWS, { url: '/proposals/1', input: proposal }],
    ['action proposals.commentOnProposal', READS, { input: { ...proposal, comment: 'Fine' } }],
    ['action proposals.renameProposal', WRITES, { input: { ...proposal, title: 'Mine' } }],
    ['action proposals.settleChanges', WRITES, { input: { ...proposal, verb: 'drop', baseRevision } }],
    ['action proposals.readTimes', signedIn('ok'), { input: times }],
    ['action proposals.scheduleProposal', WRITES, { input: { ...proposal, ...times } }],
    ['action proposals.unscheduleProposal', WRITES, { input: proposal }],
    ['action proposals.moveProposal', WRITES, { input: { ...proposal, move: 'submit', comment: '' } }],
    ['action proposals.moveProposal', WRITES, { input: { ...proposal, move: 'withdraw', comment: '' } }],
    ['action proposals.applyProposal', WRITES, { input: proposal }],
    ['action proposals.endProposal', signedIn('invalid', 'forbidden'), { input: proposal }],
    ['page /access/approval', READS],
    ['action proposals.requireApproval', WRITES, { input: rule }],
    ['action proposals.liftApproval', WRITES, { input: rule }],
    ['page /proposals/promote', signedIn('forbidden', 'ok')],
    ['POST /data/promote', signedIn('forbidden', 'ok'), { url: `/data/promote?name=a.json&size=${file.length}&prune=true`, input: file }],
    ['POST /data/promote', signedIn('forbidden', 'not-found'), { url: '/data/promote?source=http://127.0.0.1:1', input: '' }],

    ['page /stores', READS],
    ['action stores.previewStoreEdit', WRITES, { input: store }],
    ['action stores.applyStoreEdit', WRITES, { input: store }],
    ['action stores.addSampleStores', WRITES],
    ['action stores.setSingleStore', WRITES, { input: true }],
    ['page /modules', READS],
    ['page /widgets', signedIn('ok', 'forbidden', 'ok')],
    ['action widgets.buildDirective', signedIn('ok', 'forbidden', 'ok'), { input: { id: 'banner', values: [] } }],
    ['action widgets.openDirective', signedIn('ok', 'forbidden', 'ok'), { input: '{{widget type="Test\\Banner"}}' }],

    ['page /access', READS],
    ['page /access/roles', READS],
    ['page /access/roles/[id]', READS, { url: '/access/roles/1' }],
    ['page /access/roles/[id]', WRITES, { url: '/access/roles/new' }],
    ['page /access/tokens', READS],
    ['page /access/log', READS],
    ['action access.inviteUser', WRITES, { input: { email: 'new@example.com', role: 'colleague' } }],
    ['action access.setUserRole', WRITES, { input: { email, role: 'colleague' } }],
    ['action access.setUserDisabled', WRITES, { input: { email, disabled: false } }],
    ['action access.createPasswordLink', WRITES, { input: { email } }],
    ['action access.resetSecondFactor', WRITES, { input: { email } }],
    ['action access.deleteUser', WRITES, { input: { email } }],
    ['action mail.settleFailedMail', WRITES, { input: { how: 'retry' } }],
    ['action access.createRole', WRITES, { input: role }],
    ['action access.updateRole', WRITES, { input: { ...role, of: 'colleague', version: '' } }],
    ['action access.deleteRole', WRITES, { input: { name: 'colleague' } }],
    ['action access.createToken', WRITES, { input: { name: 'new', role: 'colleague', write: false, days: null } }],
    ['action access.revokeToken', WRITES, { input: { id: 1 } }],

    ['page /account', signedIn('ok')],
    ['action account.setLocale', signedIn('ok'), { input: { locale: 'en_US' } }],
    ['action account.endOtherSessions', signedIn('ok'), { input: {} }],
    ['action account.offerSecondFactor', signedIn('ok'), { input: {} }],
    ['action account.changePassword', signedIn('invalid'), { input: { ...wrong, password: 'a good password' } }],
    ['action account.enableSecondFactor', signedIn('invalid'), { input: { ...wrong, secret: '', code: '' } }],
    ['action account.disableSecondFactor', signedIn('invalid'), { input: wrong }],
    ['action account.renewRecoveryCodes', signedIn('invalid'), { input: wrong }],

    ['page /webhooks', READS],
    ['GET /data/webhooks/version', READS],
    ['action webhooks.createWebhook', WRITES, { input: webhook }],
    ['action webhooks.updateWebhook', WRITES, { input: { id: 1, isEnabled: false } }],
    ['action webhooks.deleteWebhook', WRITES, { input: { id: 1 } }],
    ['action webhooks.testWebhook', WRITES, { input: { id: 1 } }],
    ['action webhooks.sendAgain', WRITES, { input: { id: 1 } }],

    ['page /keys', READS],
    ['action keys.logOldKeyReads', WRITES, { input: { on: true } }],
    ['action keys.generateKey', WRITES, { input: {} }],
    ['action keys.reencrypt', WRITES, { input: {} }],
    ['action keys.reencryptColumn', WRITES, { input: { table: 'a', column: 'b', force: false } }],
    ['action keys.invalidateOldKeys', WRITES, { input: { abandonUnreadable: false } }],
  ];
}
