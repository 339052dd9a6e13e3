import { Perm, permAnd } from '../../../scope/index.ts';
import type { Field, Group, Module, Section } from '../../declarations.ts';

/** The scopes at which an element may show, if its parents do. */
export function allowedBy(element: Section | Group | Field): Perm {
  return element.kind !== 'field' && element.undeclared ? Perm.Store : element.showIn;
}

/** Works `shownAt` out anew down a section, for one whose flags were changed or whose groups were moved. */
export function withShownAt(section: Section, modules: readonly Module[]): Section {
  const enabled = new Set(modules.map(({ name }) => name));
  const shownWithin = (element: Section | Group | Field, parent: Perm): Perm => {
    const needed = element.extra.if_module_enabled?.trim();
    return needed && !enabled.has(needed) ? Perm.None : permAnd(parent, allowedBy(element));
  };
  const descend = (element: Group | Field, parent: Perm): Group | Field => {
    const shownAt = shownWithin(element, parent);
    if (element.kind === 'field') return shownAt === element.shownAt ? element : { ...element, shownAt };
    return { ...element, shownAt, children: element.children.map((child) => descend(child, shownAt)) };
  };
  const shownAt = shownWithin(section, Perm.Store);
  return { ...section, shownAt, children: section.children.map((child) => descend(child, shownAt)) };
}
