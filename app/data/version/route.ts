import { z } from 'zod';
import { dataRoute } from '../../data-route.ts';
import { runtime } from '../../runtime.ts';

/** What an open page polls, to learn of other people's saves. */
export const GET = dataRoute(z.object({}), () => runtime().shop.snapshot.version);
