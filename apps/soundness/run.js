/** `node run.js COMMAND ARGUMENTS`, where the command is `main` or `faults/main`: builds when needed, then runs it. */
import { build, pnpm } from '../../scripts/workspace.js';

const [command] = process.argv.splice(2, 1);
build();
pnpm(['exec', 'turbo', 'run', 'build', '--filter=@ksmt/soundness'], { quiet: true });
await import(new URL(`./dist/${command}.js`, import.meta.url).href);
