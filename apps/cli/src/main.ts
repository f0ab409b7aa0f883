/** The `ksmt` command. */
import { isTerminal, printable, STDERR, STDIN, STDOUT, write } from './io/descriptors.js';
import { InputError } from './io/input.js';
import { guardOutputs } from './io/outputs.js';
import { reporterFor, Summary } from './report/summary.js';
import { TextReporter } from './report/text.js';
import { loadFunctions, type Importer } from './run/functions.js';
import { converse } from './run/prompt.js';
import { Runner } from './run/runner.js';
import { runBatch } from './threads/batch.js';
import { delegateFor, Threads, WORKER } from './threads/threads.js';
import { work } from './threads/worker.js';
import { readArguments } from './usage/arguments.js';
import { help } from './usage/help.js';
import { isInfix, STANDARD_INPUT, UsageError, type Request } from './usage/request.js';

const EXIT = { answered: 0, badInput: 1, badUsage: 2 } as const;

/** Returns the exit status. `program` is the file that calls this, which worker threads start from too. */
export async function main(args: readonly string[], importModule: Importer, program: string): Promise<number> {
  if (args[0] === WORKER) return work(importModule, program);
  try {
    const request = readArguments(args);
    if (request.switches.has('help')) write(STDOUT, `${help()}\n`);
    else if (request.switches.has('version')) write(STDOUT, `ksmt ${VERSION}\n`);
    else return await solve(request, importModule, new Threads(program, args));
    return EXIT.answered;
  } catch (error) {
    write(STDERR, `ksmt: ${printable(error instanceof Error ? error.message : String(error))}\n`);
    if (!(error instanceof UsageError)) return EXIT.badInput;
    write(STDERR, "Run 'ksmt --help' for the flags.\n");
    return EXIT.badUsage;
  }
}

async function solve(request: Request, importModule: Importer, threads: Threads): Promise<number> {
  guardOutputs(request);
  const { files, jobs } = request;
  const reporter = reporterFor(request);
  const summary = new Summary(request);
  let runner: Runner;
  try {
    const functions = await loadFunctions(request.functions, importModule);
    runner = new Runner(request, functions, reporter, { delegate: delegateFor(jobs, threads, false) });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    (request.switches.has('json') ? reporter : new TextReporter(request)).fail(error.message, STANDARD_INPUT);
    return EXIT.badInput;
  }
  if (files.length === 1 && files[0] === STANDARD_INPUT && isTerminal(STDIN) && !isInfix(request, STANDARD_INPUT)) {
    const session = runner.openSession(STANDARD_INPUT);
    await converse(session, (text) => runner.feed(session, text));
    runner.certify(session);
    summary.add(runner.outcomes);
  } else if (files.length > 1 && jobs > 1) {
    await runBatch(request, threads, reporter, summary);
  } else {
    for (const path of files) if (!runner.isCancelled) summary.add(await runner.runFile(path));
  }
  summary.end();
  return summary.hasFailed ? EXIT.badInput : EXIT.answered;
}
