/** `npm run bench -- ARGUMENTS`: builds when needed, then is the benchmark. */
import { build, pnpm, returnToCaller } from './workspace.js';

build();
pnpm(['exec', 'turbo', 'run', 'build', '--filter=@ksmt/bench'], { quiet: true });
returnToCaller();
await import(new URL('../apps/bench/dist/main.js', import.meta.url).href);
