// What the cluster's command shares with this one, so that both take the same flags and print the same. It is bundled
// from source, and is no entry of the published package.
export { isTerminal, printable, STDERR, STDOUT, write } from './io/descriptors.js';
export { InputError, readText } from './io/input.js';
export { reporterFor, Summary } from './report/summary.js';
export { flows } from './run/flows.js';
export { loadFunctions, type Importer } from './run/functions.js';
export { languageOf, Runner } from './run/runner.js';
export { checkHeap, tuneCompiler } from './run/v8.js';
export { watch } from './run/watchdog.js';
export { readArguments } from './usage/arguments.js';
export { readJobs } from './usage/flags.js';
export { isInfix, UsageError, type Request } from './usage/request.js';
