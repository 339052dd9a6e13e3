import { z } from 'zod';
import type { Actor } from '../../lib/access/index.ts';
import { type Outcome, Refusal } from '../../lib/refusal/index.ts';
import { isTypeID, type TypeID } from '../../lib/scope/index.ts';
import { guarded } from '../guarded.ts';
import { currentActor } from '../session.ts';

export const typeId = z.custom<TypeID>(isTypeID, 'This is not a scope.');

export function parseInput<Input extends z.ZodType>(schema: Input, input: unknown): z.output<Input> {
  const parsed = schema.safeParse(input);
  if (parsed.success) return parsed.data;
  const problems = parsed.error.issues.map(({ path, message }) => ({ path: path.join('.'), message }));
  throw new Refusal(
    'invalid',
    problems
      .slice(0, 3)
      .map(({ path, message }) => (path ? `${path}: ${message}` : message))
      .join('\n'),
    problems,
  );
}

/** A server action for signed-in admins. What they may do is checked in lib/, by the verb that it calls. */
export function action<Input extends z.ZodType, Value>(
  schema: Input,
  work: (actor: Actor, input: z.output<Input>) => Value | Promise<Value>,
): (input: z.input<Input>) => Promise<Outcome<Value>> {
  return async (input) =>
    guarded(async () => {
      const actor = await currentActor();
      if (!actor) throw new Refusal('unauthenticated', 'Your session has ended. Sign in again to go on.');
      return work(actor, parseInput(schema, input));
    });
}
