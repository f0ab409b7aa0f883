/**
 * Builds the command when npm installs this repository from git, for which `prepare` is the only hook.
 * pnpm calls the same hook after each install in a checkout, where nothing needs to be built yet.
 */
import { basename } from 'node:path';
import { buildCommand } from './workspace.js';

if (!basename(process.env.npm_execpath ?? '').startsWith('pnpm')) buildCommand();
