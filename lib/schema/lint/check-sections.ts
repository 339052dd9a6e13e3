import type { AclResource } from '../declarations.ts';
import { didYouMean } from '../reader/did-you-mean.ts';
import type { Linting, Warning } from './linting.ts';

/** Each section needs a declared tab and a declared resource. */
export function* checkSections({ schema, context }: Linting): Generator<Warning> {
  const tabs = new Set(schema.declared.tabs.map(({ id }) => id));
  const resources = new Set(idsOf(schema.declared.acl));

  for (const { id, tab, resource, place, places, undeclared } of schema.sections(context.read)) {
    if (undeclared) {
      const message = `This adds to the section "${id}", which no module declares. Full admins find it under "Other".`;
      const fix = 'Load the module that declares it, or give it a label, a tab, a resource and scope flags.';
      yield { place, rule: 'missing-tab', message, fix };
      continue;
    }

    if (tab === null) {
      const fix = `Add <tab> with one of: ${[...tabs].join(', ') || 'the tabs that you declare'}.`;
      yield {
        place,
        rule: 'missing-tab',
        message: `The section "${id}" has no tab, so it is listed under "Other".`,
        fix,
      };
    } else if (!tabs.has(tab)) {
      const message = `The section "${id}" is in the tab "${tab}", which no module declares.`;
      const fix = didYouMean(tab, tabs, `Declare the tab "${tab}", or name another.`);
      yield { place: places.tab ?? place, rule: 'missing-tab', message, fix };
    }

    if (resource === null) {
      const message = `The section "${id}" names no resource, so only a full admin can open it.`;
      yield { place, rule: 'missing-resource', message, fix: 'Add <resource> with an id from acl.xml.' };
    } else if (!resources.has(resource)) {
      const message = `No module declares the resource ${resource}, so only a full admin can open the section "${id}".`;
      const fix = didYouMean(resource, resources, `Declare ${resource} among the module's ACL resources.`);
      yield { place: places.resource ?? place, rule: 'missing-resource', message, fix };
    }
  }
}

function idsOf(resources: readonly AclResource[]): string[] {
  return resources.flatMap(({ id, children }) => [id, ...idsOf(children)]);
}
