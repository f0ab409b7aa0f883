/** `npm start -- ARGUMENTS`: builds when needed, then is the `ksmt` command. */
import { buildCommand, returnToCaller } from './workspace.js';

buildCommand();
returnToCaller();
await import(new URL('../apps/cli/bin/ksmt.js', import.meta.url).href);
