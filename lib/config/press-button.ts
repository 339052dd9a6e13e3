import type { Actor } from '../access/index.ts';
import { Refusal } from '../refusal/index.ts';
import type { Schema, Value } from '../schema/index.ts';
import type { TypeID } from '../scope/index.ts';
import { canAccessSection, requireScope } from './permissions.ts';
import { modelContext } from './read/model-context.ts';
import type { Shop } from './shop/shop.ts';
import { savableEdits } from './write/editable-fields.ts';
import { requireExisting } from './write/preconditions.ts';

export interface Press {
  /** The button's structure path. */
  readonly field: string;
  readonly scope: TypeID;
  /** Unsaved values by storage path. */
  readonly edits?: Readonly<Record<string, Value>> | undefined;
}

/** Runs a button's action on the values as the admin sees them. */
export async function pressButton(shop: Shop, actor: Actor, press: Press): ReturnType<Schema['press']> {
  const { snapshot } = shop;
  const { scope } = press;
  const field = snapshot.schema.field(press.field);
  if (!field || snapshot.schema.control(field).type !== 'button') {
    throw new Refusal('not-found', `${press.field} is not a button.`);
  }
  requireScope(snapshot, actor, scope);
  if (!canAccessSection(snapshot, actor, field.path, 'write')) {
    throw new Refusal('forbidden', 'Your role does not allow you to run the actions of this section.');
  }
  requireExisting(snapshot, [{ path: field.path, scope }]);

  const edits = savableEdits(snapshot, actor, scope, Object.entries(press.edits ?? {}));
  const locale = actor.kind === 'user' ? actor.locale : undefined;
  return snapshot.schema.press(field, modelContext(shop, scope, { edits, locale }));
}
