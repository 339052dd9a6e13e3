import type { Route } from '../route.ts';
import { followRoutes } from './follow-routes.ts';
import { ofrepRoutes } from './ofrep-routes.ts';
import { operatorRoutes } from './operator-routes.ts';
import { proposalRoutes } from './proposal-routes.ts';
import { shopRoutes } from './shop-routes.ts';
import { valueRoutes } from './value-routes.ts';

/** The one table that requests are matched against and that the OpenAPI document is made from. */
export const routes: readonly Route[] = [
  ...valueRoutes,
  ...shopRoutes,
  ...followRoutes,
  ...ofrepRoutes,
  ...operatorRoutes,
  ...proposalRoutes,
];
