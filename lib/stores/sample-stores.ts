import { addGroup, addView, addWebsite } from './add-store.ts';
import type { StoreTree } from './store-tree.ts';

const SAMPLE = [
  { code: 'europe', name: 'Europe', views: { europe_de: 'Deutsch', europe_fr: 'Français', europe_en: 'English' } },
  { code: 'americas', name: 'Americas', views: { americas_en: 'English (US)', americas_es: 'Español' } },
];

/** Two websites with a few store views: enough to see inheritance at work. */
export function withSampleStores(start: StoreTree): StoreTree {
  let tree = start;
  for (const { code, name, views } of SAMPLE) {
    const group = `${code}_shop`;
    tree = addGroup(addWebsite(tree, { code, name }), { code: group, name: `${name} Shop`, website: code });
    for (const [view, language] of Object.entries(views)) tree = addView(tree, { code: view, name: language, group });
  }
  return tree;
}

/** Whether these are still the stores of a new database. */
export function isUntouched({ websites, groups, views }: StoreTree): boolean {
  const names = [...websites, ...groups, ...views].map(({ id, code, name }) => `${id} ${code} ${name}`);
  return names.join() === '1 base Main Website,1 main_website_store Main Website Store,1 default Default Store View';
}
