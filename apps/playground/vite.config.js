import { defaultClientConditions, defineConfig } from 'vite';

export default defineConfig({
  // Relative addresses, so that the built page works from any folder of any static host.
  base: './',
  // Modules, so that a worker can load differential equations when it needs them.
  worker: { format: 'es' },
  // The libraries' sources, so that a change to the solver shows at once.
  resolve: { conditions: ['@ksmt/source', ...defaultClientConditions] },
});
