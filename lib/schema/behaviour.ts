import { isRefusal } from '../refusal/index.ts';
import { whyHidden } from './built-ins/hiding-frontends.ts';
import { outOfReach } from './built-ins/out-of-reach.ts';
import { misfitOf, neighboursOf } from './check/neighbours.ts';
import { chooseControl } from './controls/choose-control.ts';
import { frontendOf } from './controls/declared-control.ts';
import { resolveControl } from './controls/resolve-control.ts';
import type { Field } from './declarations.ts';
import { governorOf } from './layout/governor.ts';
import { listSource } from './lists/list-sources.ts';
import { memoize } from './memoize.ts';
import { fieldContext, type Models } from './models.ts';
import { OptionFinder } from './options/option-finder.ts';
import { maskingSecrets } from './plugins/mask-secrets.ts';
import type { ModelContext, ModelKind, PatternRule, Schema } from './schema.ts';

type Behaviour = Omit<
  Schema,
  | 'fingerprint'
  | 'declared'
  | 'findings'
  | 'defaults'
  | 'storagePaths'
  | 'companionPaths'
  | 'secretPaths'
  | 'encryptedPaths'
  | 'browserModule'
>;

const TABLES = {
  source: 'sources',
  backend: 'backends',
  frontend: 'frontends',
  comment: 'comments',
  rule: 'rules',
} as const;

async function commentOf(models: Models, field: Field, given: ModelContext): Promise<string | null> {
  const { context, mask } = maskingSecrets(models.secretPaths, given);
  const entry = models.registry.find('comments', field.commentModel);
  try {
    const computed = await entry?.owner.run(entry.name, () => entry.model(fieldContext(models, field, context)));
    return typeof computed === 'string' ? mask(computed) : field.comment;
  } catch (error) {
    if (isRefusal(error)) return field.comment;
    throw error;
  }
}

async function press(models: Models, field: Field, given: ModelContext): ReturnType<Schema['press']> {
  const { context, mask } = maskingSecrets(models.secretPaths, given);
  const entry = frontendOf(models, field);
  const model = entry?.model;
  if (!entry || !model || !('action' in model)) {
    return { ok: false, message: 'This button runs PHP in Magento. To work here, it needs an action from a plug-in.' };
  }
  try {
    const message = await entry.owner.run(entry.name, () => model.action(fieldContext(models, field, context)));
    return { ok: true, message: mask(String(message ?? 'Done.')) };
  } catch (error) {
    if (isRefusal(error)) return { ok: false, message: mask(error.message) };
    throw error;
  }
}

function patternRulesOf({ registry }: Models): PatternRule[] {
  return registry.list('rules').flatMap(({ name, model }) => {
    if (typeof model === 'function') return [];
    return {
      name,
      source: model.pattern.source,
      flags: model.pattern.flags.replace(/[gy]/g, ''),
      message: model.message,
    };
  });
}

/** What a schema does with its fields, as against the data that it holds. */
export function behaviourOf(models: Models): Behaviour {
  const { layout, registry } = models;
  const finder = new OptionFinder(models);
  const choiceOf = memoize((field: Field) => chooseControl(models, field));
  const behaviour: Behaviour = {
    sections: (read) => layout.sections(read),
    field: (path) => layout.field(path),
    fieldsAt: (storagePath) => layout.fieldsAt(storagePath),
    control: (field) => choiceOf(field).control,
    resolveControl: async (field, context) =>
      (await resolveControl(models, finder, field, choiceOf(field), context)).control,
    enabledWhen: (field) => governorOf(field, () => layout.siblings(field)),
    whyHidden,
    outOfReach: (field) => outOfReach(field, choiceOf(field).control),
    options: (field, context) => finder.ofField(field, choiceOf(field).control, context),
    sourceOptions: (source, context, form) =>
      finder.ofSource(source, { field: null, multiple: form?.multiple ?? false }, context),
    hasModel: (kind: ModelKind, name) =>
      registry.find(TABLES[kind], name) !== undefined || (kind === 'source' && listSource(name) !== undefined),
    patternRules: patternRulesOf(models),
    sideEffects: Object.fromEntries(registry.list('sideEffects').map(({ name, model }) => [name, model])),
    checks: Object.fromEntries(registry.list('checks').map(({ name, model }) => [name, model])),
    async check(field, value, context) {
      const { checkValue } = await import('./check/check-value.ts');
      const choice = await resolveControl(models, finder, field, choiceOf(field), context);
      return checkValue(models, finder, { field, choice, value }, context);
    },
    neighbours: memoize((field: Field) => neighboursOf(models, behaviour, field)),
    misfit: (field, before, after) => misfitOf(models, behaviour, field, before, after),
    comment: (field, context) => commentOf(models, field, context),
    press: (field, context) => press(models, field, context),
  };
  return behaviour;
}
