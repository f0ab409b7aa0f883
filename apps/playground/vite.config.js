import { defaultClientConditions, defineConfig } from 'vite';

export default defineConfig({
  // Relative addresses, so that the built page works from any folder of any static host.
  base: './',
  // The libraries' sources, so that a change to the solver shows at once.
  resolve: { conditions: ['@ksmt/source', ...defaultClientConditions] },
});
