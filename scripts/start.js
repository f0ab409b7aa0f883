/** `npm start -- ARGUMENTS`: builds when needed, then is the `ksmt` command. */
import { build, returnToCaller } from './workspace.js';

build();
returnToCaller();
await import(new URL('../apps/cli/bin/ksmt.js', import.meta.url).href);
