import { definePlugin } from 'storescope/plugin';

export default definePlugin({
  frontends: {
    'Storescope\\Design\\Field\\SearchSnippet': { component: 'SearchSnippet' },
  },
});
