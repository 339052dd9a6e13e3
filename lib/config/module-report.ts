import { type Actor, Resource, requireShopWide } from '../access/index.ts';
import { type Finding, lintSchema, type Module } from '../schema/index.ts';
import type { ShopState } from './shop/shop.ts';

export interface ModuleReport {
  /** In load order. */
  readonly modules: readonly Pick<Module, 'name' | 'folder' | 'dialect'>[];
  readonly findings: readonly Finding[];
}

export async function moduleReport({ snapshot: { schema } }: ShopState, actor: Actor): Promise<ModuleReport> {
  requireShopWide(actor, Resource.modules, 'read', 'see the modules');
  return { modules: schema.declared.modules, findings: await lintSchema(schema) };
}
