export {
  type Actor,
  canReach,
  canUse,
  EVERYTHING,
  type Level,
  operator,
  Resource,
  type Rights,
  requireShopWide,
} from './actor.ts';
