/**
 * Builds the command when npm installs this repository from git, for which `prepare` is the only hook.
 * pnpm calls the same hook after each install in a checkout, where nothing needs to be built yet.
 */
import { build } from './workspace.js';

if (!process.env.npm_config_user_agent?.startsWith('pnpm/')) build();
