import { Perm, permAnd } from '../../scope/index.ts';
import { allowedBy } from '../reader/index.ts';
import { type Element, identityOf, type Linting, type Warning } from './linting.ts';

/** Reports the topmost element that no scope can show, unless it is a template: a copy of some of it shows elsewhere. */
export function* checkVisibility({ schema, context }: Linting): Generator<Warning> {
  const shown = new Set<string>();
  const hidden: Element[] = [];
  function visit(element: Element, parent: Perm): void {
    const possible = permAnd(parent, allowedBy(element));
    if (possible === Perm.None) hidden.push(element);
    else shown.add(identityOf(element));
    if (possible !== Perm.None && element.kind !== 'field')
      for (const child of element.children) visit(child, possible);
  }
  for (const section of schema.sections(context.read)) visit(section, Perm.Store);
  hidden.push(...schema.declared.sections.filter((section) => allowedBy(section) === Perm.None));

  const isTemplate = (element: Element): boolean =>
    shown.has(identityOf(element)) || (element.kind !== 'field' && element.children.some(isTemplate));
  for (const { kind, id, place, showIn } of hidden.filter((element) => !isTemplate(element))) {
    const [cause, fix] =
      showIn === Perm.None
        ? ['none of its scope flags is on', 'Switch on its flag for default, websites or store views.']
        : [
            'it shares no scope with its parents',
            'Switch on one of its scopes in each group above it, and in the section.',
          ];
    yield { place, rule: 'never-shown', message: `No scope can show the ${kind} "${id}": ${cause}.`, fix };
  }
}
