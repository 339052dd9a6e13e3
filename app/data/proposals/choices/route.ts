import { z } from 'zod';
import type { Ways } from '../../../../components/proposals/via.ts';
import { dataRoute } from '../../../data-route.ts';
import { runtime } from '../../../runtime.ts';

/** Where an admin can put a change that is not simply saved. */
export const GET = dataRoute(z.object({}), async (actor): Promise<Ways> => {
  const { shop, config, proposals } = runtime();
  const open = await proposals.listProposals(shop, actor, { only: 'editable', limit: 1000 });
  return {
    open: open.proposals.map(({ id, title, state, isMine, author }) => ({ id, title, state, isMine, author })),
    mayBypass: config.mayDeclareEmergency(actor),
  };
});
