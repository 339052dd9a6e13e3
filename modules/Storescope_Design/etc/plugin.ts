import { definePlugin, type GivenOption, type SourceContext } from 'storescope/plugin';

/** Only those that can write the language of the scope. The list is loaded when it is first asked for. */
async function typefaces({ read }: SourceContext): Promise<GivenOption[]> {
  const { default: all } = await import('./typefaces.json');
  const { script = 'Latn' } = new Intl.Locale((read('general/locale/code') || 'en_US').replaceAll('_', '-')).maximize();
  const fitting = all.filter(({ scripts }) => scripts.includes(script));
  return [{ value: '', label: 'System font' }, ...fitting.map(({ name }) => ({ value: name, label: name }))];
}

export default definePlugin({
  sources: {
    'Storescope\\Design\\Source\\Typefaces': { options: typefaces, open: true },
  },
  frontends: {
    'Storescope\\Design\\Field\\SearchSnippet': { component: 'SearchSnippet' },
  },
});
