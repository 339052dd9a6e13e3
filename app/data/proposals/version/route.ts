import { z } from 'zod';
import { dataRoute } from '../../../data-route.ts';
import { proposalsVersion } from '../../../preview.ts';

export const GET = dataRoute(z.object({}), proposalsVersion);
