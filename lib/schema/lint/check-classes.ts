import type { Field, Place } from '../declarations.ts';
import { keyOf, type Linting, type Warning } from './linting.ts';

const FIXES = {
  source: "Add it to the module's plug-in, or list its options in an options.json.",
  backend: "Add it to the module's plug-in if it checks or converts the value.",
  frontend: "Add it to the module's plug-in if the plain control will not do.",
  comment: "Add it to the module's plug-in.",
  type: "Use a known type, or add a field for it to the module's plug-in.",
};

const EFFECTS = {
  source: (name: string) => `The options of ${name} are not known, so any value can be entered`,
  backend: (name: string) => `The backend model ${name} is not known, so its checks and conversions do not run`,
  frontend: (name: string) => `The frontend model ${name} is not known, so the field is drawn without it`,
  comment: (name: string) => `The comment model ${name} is not known, so only the written comment shows`,
  type: (name: string) => `The type ${name} is not known, so any value can be entered`,
};

type Use = readonly [kind: keyof typeof FIXES, name: string, place: Place];

/** One warning for each class that fell back, at its first use: one plug-in mends them all. */
export async function checkClasses(linting: Linting): Promise<Warning[]> {
  const classes = new Map<string, { first: Use; places: Set<string> }>();
  for (const field of linting.fields) {
    for await (const use of fallbacksOf(field, linting)) {
      const [kind, name, place] = use;
      const entry = classes.get(`${kind} ${name}`) ?? { first: use, places: new Set() };
      classes.set(`${kind} ${name}`, entry);
      entry.places.add(keyOf(place));
    }
  }
  return [...classes.values()].map(({ first: [kind, name, place], places }) => ({
    place,
    rule: 'class-fallback',
    message: `${EFFECTS[kind](name)}${places.size > 1 ? ` (${places.size} uses)` : ''}.`,
    fix: FIXES[kind],
  }));
}

async function* fallbacksOf(field: Field, { schema, context }: Linting): AsyncGenerator<Use> {
  const { sourceModel, backendModel, frontendModel, commentModel, place, places } = field;
  if (
    sourceModel &&
    !schema.hasModel('source', sourceModel) &&
    (await schema.options(field, context))?.origin === 'fallback'
  ) {
    yield ['source', sourceModel, places.source_model ?? place];
  }
  if (backendModel && !schema.hasModel('backend', backendModel))
    yield ['backend', backendModel, places.backend_model ?? place];
  if (commentModel && !schema.hasModel('comment', commentModel)) yield ['comment', commentModel, place];

  const control = await schema.resolveControl(field, context);
  const hasColumns = control.type === 'rows' && control.columns !== null;
  if (frontendModel && !hasColumns && !schema.hasModel('frontend', frontendModel)) {
    yield ['frontend', frontendModel, places.frontend_model ?? place];
  } else if (control.type === 'fallback') {
    yield ['type', control.missing, place];
  }
}
