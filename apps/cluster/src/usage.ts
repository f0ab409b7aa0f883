/** Reads the command line. What `run` doesn't know itself is read as `ksmt` reads it. */
import { readArguments, readJobs, UsageError, type Request } from 'ksmt/parts';
import { addressOf, type Address } from './queue/redis.js';

export interface RunCommand {
  readonly name: 'run';
  /** With none, the run has a server and workers of its own. */
  readonly address: Address | undefined;
  readonly jobs: number;
  readonly request: Request;
  readonly splits: boolean;
  readonly certifies: boolean;
}

export interface WorkerCommand {
  readonly name: 'worker';
  readonly address: Address;
  readonly jobs: number;
  readonly functions: readonly string[];
  /** The seconds for which a job stays with a worker that gives no sign of life. */
  readonly lock: number;
}

export const HELP = `Usage: ksmt-cluster worker --redis URL [FLAG...]
       ksmt-cluster run [--redis URL] [FLAG...] FILE...

'worker' takes work from a Redis server. 'run' hands in files, and prints what
ksmt prints for them. With no server, it starts one, and workers, for itself.
If a run is interrupted, the same command takes it up again.

  --redis URL           redis://[USER:PASSWORD@]HOST[:PORT][/DATABASE], rediss://
                        for TLS, or unix:PATH (default: $KSMT_REDIS_URL); the
                        password may be in $KSMT_REDIS_PASSWORD instead
  --jobs, -j N|auto     the cores that this machine gives (default: auto)
  --functions FILE.js   functions for scripts; each worker needs the same file
For run:
  --split               send a hard check out as cubes
  --certificate         have each unsat proved, and check the proof
  --json, --model, --timeout SECONDS and the solver's other flags: see ksmt --help
For worker:
  --lock SECONDS        after so long a silence, others take its jobs (default: 15)

Exit status: 0 for any answer, 1 for an error or an unsat that is not proved,
2 for bad usage, 130 for a run that was interrupted.`;

const LOCK = { usual: 15, least: 0.5, most: 86_400 };

type Command = RunCommand | WorkerCommand | { readonly name: 'help' } | { readonly name: 'version' };

export function readCommand([name, ...args]: readonly string[], environment: NodeJS.ProcessEnv): Command {
  const end = args.includes('--') ? args.indexOf('--') : args.length;
  const flags = args.slice(0, end);
  if ([name, ...flags].some((arg) => arg === '--help' || arg === '-h')) return { name: 'help' };
  if ([name, ...flags].some((arg) => arg === '--version' || arg === '-v')) return { name: 'version' };
  if (name !== 'run' && name !== 'worker') throw new UsageError("the first argument is 'run' or 'worker'");
  const url = takeValue(flags, '--redis') ?? (environment.KSMT_REDIS_URL || undefined);
  if (flags.some((arg) => /^rediss?:/i.test(arg))) throw new UsageError('the URL of Redis goes after --redis');
  const address = url === undefined ? undefined : addressOf(url, environment.KSMT_REDIS_PASSWORD);
  const hasJobs = flags.some((arg) => /^(--jobs|-j)/.test(arg));
  const rest = (): Request => readArguments([`--jobs=${readJobs('auto')}`, ...flags, ...args.slice(end)]);
  if (name === 'worker') {
    const lock = Number(takeValue(flags, '--lock') ?? LOCK.usual);
    if (!(lock >= LOCK.least && lock <= LOCK.most))
      throw new UsageError(`--lock: expected seconds from ${LOCK.least} to ${LOCK.most}`);
    if (!address) throw new UsageError('a worker needs --redis URL, or KSMT_REDIS_URL');
    const { jobs, functions, files, options, presets, dialect, switches, outputs } = rest();
    if (files[0] !== '-' || dialect || Object.keys({ ...options, ...presets }).length + switches.size + outputs.size)
      throw new UsageError("files and the solver's flags go to 'run', not to a worker");
    return { name, address, jobs, functions, lock };
  }
  if (flags.some((arg) => arg.startsWith('--certificate='))) throw new UsageError('--certificate takes no value here');
  const [splits, certifies] = [takeSwitch(flags, '--split'), takeSwitch(flags, '--certificate')];
  const request = rest();
  if (request.files[0] === '-' && !args.includes('-')) throw new UsageError('run needs files');
  if (request.switches.has('trace') || request.outputs.size > 0)
    throw new UsageError('--trace and --plot need the search on this machine: use ksmt');
  if (address && hasJobs) throw new UsageError('with a server, --jobs goes to each worker');
  return { name, address, jobs: request.jobs, request, splits, certifies };
}

/** Removes the flag from the list, and gives its last value. */
function takeValue(flags: string[], name: string): string | undefined {
  let value: string | undefined;
  for (let at; (at = flags.findIndex((arg) => arg === name || arg.startsWith(`${name}=`))) >= 0;) {
    const [arg] = flags.splice(at, 1);
    value = arg === name ? flags.splice(at, 1).at(0) : arg.slice(name.length + 1);
    if (!value || value.startsWith('--')) throw new UsageError(`${name} needs a value`);
  }
  return value;
}

function takeSwitch(flags: string[], name: string): boolean {
  const isGiven = flags.includes(name);
  while (flags.includes(name)) flags.splice(flags.indexOf(name), 1);
  return isGiven;
}
