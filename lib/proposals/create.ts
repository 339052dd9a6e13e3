import { type Actor, identityOf } from '../access/index.ts';
import { requireWriter, type Shop, withWriteLock } from '../config/index.ts';
import { invalidInput, Refusal } from '../refusal/index.ts';
import { findProposal, MAX_OPEN, OPEN, type Proposal } from './proposal.ts';
import { type Held, recordStep } from './record-step.ts';

const MAX_TITLE = 200;

export function checkTitle(typed: string): string {
  const title = typed.trim();
  if (title !== '' && title.length <= MAX_TITLE && !/[\p{Cc}\p{Cs}]/u.test(title)) return title;
  throw invalidInput('title', `Enter a title of 1 to ${MAX_TITLE} characters, on one line.`);
}

export async function insertProposal(held: Held, actor: Actor, typed: string): Promise<Proposal> {
  requireWriter(actor, 'propose changes');
  const title = checkTitle(typed);
  if ((await held.tx.proposal.count({ where: { state: { in: [...OPEN] } } })) >= MAX_OPEN) {
    const most = MAX_OPEN.toLocaleString('en');
    throw new Refusal('too-large', `A shop has at most ${most} open proposals. Apply or withdraw some first.`);
  }
  const { id } = await held.tx.proposal.create({
    data: {
      ...{ title, state: 'draft', version: 1, changeCount: 0, updatedAt: new Date() },
      author: actor.name,
      editors: JSON.stringify([identityOf(actor)]),
      isSupervised: Boolean(actor.rights.proposesOnly),
    },
  });
  return recordStep(held, await findProposal(held.shop, id), { kind: 'created', actor: actor.name });
}

/** An empty draft. Gives its id. */
export async function createProposal(shop: Shop, actor: Actor, title: string): Promise<number> {
  return (await withWriteLock(shop.live ?? shop, (lock) => insertProposal(lock, actor, title))).id;
}
