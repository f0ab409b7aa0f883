import { defineConfig } from 'vitest/config';

const conditions = ['@ksmt/source'];

/** Tests read the other packages' sources, so that a change shows without a build. */
export default defineConfig({
  resolve: { conditions },
  ssr: { resolve: { conditions } },
  test: { include: ['test/**/*.test.ts'], testTimeout: 120_000, maxWorkers: 1, isolate: false },
});
