/** The `ksmt-cluster` command. */
import { STDERR, STDOUT, UsageError, write } from 'ksmt/parts';
import { log, messageOf } from './log.js';
import { run } from './run/run.js';
import { HELP, readCommand } from './usage.js';
import { work } from './worker/worker.js';

/** Returns the exit status. `program` is the file that calls this, which local workers start from too. */
export async function main(args: readonly string[], program: string): Promise<number> {
  try {
    const command = readCommand(args, process.env);
    // This takes the arguments, and a password among them, out of the list of processes.
    process.title = `ksmt-cluster ${command.name}`;
    if (command.name === 'worker') return await work(command);
    if (command.name === 'run') return await run(command, program);
    write(STDOUT, `${command.name === 'help' ? HELP : `ksmt-cluster ${VERSION}`}\n`);
    return 0;
  } catch (error) {
    log(messageOf(error));
    if (!(error instanceof UsageError)) return 1;
    write(STDERR, "Run 'ksmt-cluster --help' for the flags.\n");
    return 2;
  }
}
