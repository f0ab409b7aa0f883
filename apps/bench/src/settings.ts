import { parseArgs } from 'node:util';

export const USAGE = `Usage: npm run bench -- [PATH…]   ksmt beside the installed solvers, on these files and folders
                                  of .smt2 files, or else on generated families
       npm run bench -- certificates [PATH…]
                                  how many unsat answers have a valid certificate, and at what cost
       npm run bench -- delta     linearisations and time in each mode, as δ shrinks
       npm run bench -- flows     the width of enclosures of ODEs, and the cost of ten times the length
       npm run bench -- jobs [PATH…]
                                  two threads against one, and a simulation of 64
       npm run bench -- scaling   the cost of a box, a propagation pass and whole problems, at ten times the size
       npm run bench -- start-up  time and memory on a small file, against an idle Node

  --limit SECONDS  for each run (default 10)
  --jobs N         runs at once when comparing (default 1)
  --solvers A,B    among ksmt, z3, cvc5, dreal and z3-solver (default: all that are installed)
  --out FOLDER     for table.md, runs.json and cactus.svg (default bench-results)

The npm package z3-solver is looked for from the current folder and on NODE_PATH.
The exit status is 1 if two answers contradict each other.`;

const SUBCOMMANDS = ['certificates', 'delta', 'flows', 'jobs', 'scaling', 'start-up'] as const;

export interface Settings {
  readonly command: 'compare' | 'help' | (typeof SUBCOMMANDS)[number];
  readonly paths: readonly string[];
  readonly limit: number;
  readonly jobs: number;
  readonly solvers: readonly string[] | undefined;
  readonly out: string;
}

export class UsageError extends Error {}

const OPTIONS = {
  limit: { type: 'string', default: '10' },
  jobs: { type: 'string', default: '1' },
  solvers: { type: 'string' },
  out: { type: 'string', default: 'bench-results' },
  help: { type: 'boolean', short: 'h' },
} as const;

export function readSettings(args: string[]): Settings {
  const { values, positionals } = asUsage(() => parseArgs({ args, options: OPTIONS, allowPositionals: true }));
  const subcommand = SUBCOMMANDS.find((name) => name === positionals[0]);
  if (subcommand && subcommand !== 'certificates' && subcommand !== 'jobs' && positionals.length > 1)
    throw new UsageError(`${subcommand} takes no files`);
  const [limit, jobs] = [Number(values.limit), Number(values.jobs)];
  if (!(limit > 0 && limit <= 1e6))
    throw new UsageError(`--limit takes a positive number of seconds, not '${values.limit}'`);
  if (!(Number.isInteger(jobs) && jobs > 0))
    throw new UsageError(`--jobs takes a positive integer, not '${values.jobs}'`);
  const command = values.help ? 'help' : (subcommand ?? 'compare');
  return {
    command,
    paths: positionals.slice(subcommand ? 1 : 0),
    limit,
    jobs,
    solvers: values.solvers?.split(','),
    out: values.out,
  };
}

/** Reports a failure of the action as the user's to mend. */
export function asUsage<T>(action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw new UsageError((error as Error).message);
  }
}
