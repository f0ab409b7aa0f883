/** `node scripts/pnpm.js ARGUMENTS`: installs when needed, then is the pinned pnpm. */
import { install, pnpm } from './workspace.js';

install();
pnpm(process.argv.slice(2), { cwd: process.cwd() });
