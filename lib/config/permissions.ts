import { type Actor, canReach, canUse, type Level } from '../access/index.ts';
import { Refusal } from '../refusal/index.ts';
import type { Schema } from '../schema/index.ts';
import type { TypeID } from '../scope/index.ts';
import type { Snapshot } from './snapshot.ts';

const sectionIdOf = (path: string): string => path.split('/', 1)[0] ?? '';

/** Whether the actor holds the section's resource. One that no module declares is for full admins. */
export function canAccessSection(
  { schema }: { readonly schema: Schema },
  actor: Actor,
  sectionId: string,
  level: Level,
): boolean {
  return (
    canUse(actor, null, level) ||
    canUse(actor, schema.declared.sections.find(({ id }) => id === sectionId)?.resource ?? null, level)
  );
}

/**
 * A stored path belongs to the section that declares it under its own name; another section that reaches it through
 * `config_path` gives no right to it. Failing that it belongs to each section that has a field for it, and a path
 * without a field to the section that it is named after.
 */
export function canAccessPath(snapshot: Snapshot, actor: Actor, path: string, level: Level): boolean {
  if (canUse(actor, null, level)) return true;
  const declaring = new Set(snapshot.schema.fieldsAt(path).map((field) => sectionIdOf(field.path)));
  const home = sectionIdOf(path);
  const owners = declaring.size === 0 || declaring.has(home) ? [home] : [...declaring];
  return owners.some((id) => canAccessSection(snapshot, actor, id, level));
}

export function requireScope({ stores }: Snapshot, actor: Actor, scope: TypeID): void {
  if (!canReach(actor, stores, scope)) {
    throw new Refusal(
      'forbidden',
      `Your role does not cover ${stores.describe(scope).name}. Choose a website or store view that it does.`,
    );
  }
}

export function requirePath(snapshot: Snapshot, actor: Actor, path: string, scope: TypeID, level: Level): void {
  requireScope(snapshot, actor, scope);
  if (!canAccessPath(snapshot, actor, path, level)) {
    const message = `Your role does not allow you to ${level === 'read' ? 'read' : 'change'} ${path}.`;
    throw new Refusal('forbidden', message, [{ path, scope, message }]);
  }
}
