/** `node scripts/app.js NAME ARGUMENTS`: builds apps/NAME when needed, then is that command. */
import { build, pnpm, returnToCaller } from './workspace.js';

const [name] = process.argv.splice(2, 1);

build();
pnpm(['exec', 'turbo', 'run', 'build', `--filter=./apps/${name}`], { quiet: true });
returnToCaller();
await import(new URL(`../apps/${name}/dist/main.js`, import.meta.url).href);
