import { fileURLToPath } from 'node:url';

/** The `ksmt` command of this checkout. */
export const KSMT = [process.execPath, fileURLToPath(new URL('../../cli/bin/ksmt.js', import.meta.url))];

export const KSMT_CHECK = [process.execPath, fileURLToPath(new URL('../../check/bin/ksmt-check.js', import.meta.url))];
