/** The `ksmt` command. */
import { isTerminal, printable, STDERR, STDIN, STDOUT, write } from './io/descriptors.js';
import { InputError } from './io/input.js';
import { guardOutputs } from './io/outputs.js';
import { JsonReporter } from './report/json.js';
import type { Reporter } from './report/reporter.js';
import { TableReporter } from './report/table.js';
import { TextReporter } from './report/text.js';
import { loadFunctions, type Importer } from './run/functions.js';
import { converse } from './run/prompt.js';
import { Runner } from './run/runner.js';
import { readArguments } from './usage/arguments.js';
import { help } from './usage/help.js';
import { STANDARD_INPUT, UsageError, type Request } from './usage/request.js';

const EXIT = { answered: 0, badInput: 1, badUsage: 2 } as const;

/** Returns the exit status. */
export async function main(args: readonly string[], importModule: Importer): Promise<number> {
  try {
    const request = readArguments(args);
    if (request.switches.has('help')) write(STDOUT, `${help()}\n`);
    else if (request.switches.has('version')) write(STDOUT, `ksmt ${VERSION}\n`);
    else return await solve(request, importModule);
    return EXIT.answered;
  } catch (error) {
    write(STDERR, `ksmt: ${printable(error instanceof Error ? error.message : String(error))}\n`);
    if (!(error instanceof UsageError)) return EXIT.badInput;
    write(STDERR, "Run 'ksmt --help' for the flags.\n");
    return EXIT.badUsage;
  }
}

async function solve(request: Request, importModule: Importer): Promise<number> {
  guardOutputs(request);
  const reporter = reporterFor(request);
  let runner: Runner;
  try {
    runner = new Runner(request, await loadFunctions(request.functions, importModule), reporter);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    (request.switches.has('json') ? reporter : new TextReporter(request)).fail(error.message, STANDARD_INPUT);
    return EXIT.badInput;
  }
  if (request.files.length === 1 && request.files[0] === STANDARD_INPUT && isTerminal(STDIN)) {
    const session = runner.openSession(STANDARD_INPUT);
    await converse(session);
    runner.certify(session);
  } else {
    for (const path of request.files) if (!runner.isCancelled) runner.runFile(path);
  }
  reporter.end?.();
  return runner.hasFailed ? EXIT.badInput : EXIT.answered;
}

function reporterFor(request: Request): Reporter {
  if (request.switches.has('json')) return new JsonReporter();
  return request.files.length > 1 ? new TableReporter(request) : new TextReporter(request);
}
