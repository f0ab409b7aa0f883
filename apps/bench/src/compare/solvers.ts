import { spawnSync } from 'node:child_process';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { KSMT } from '../ksmt.js';
import { UsageError } from '../settings.js';

export interface Solver {
  readonly name: string;
  readonly version: string;
  /** The file's path follows. Each solver runs with its default options. */
  readonly command: readonly string[];
}

/** For each solver, the commands that may start a version of it. */
const COMMANDS: ReadonlyMap<string, readonly (readonly string[])[]> = new Map([
  ['ksmt', [KSMT]],
  ['z3', alongPath('z3')],
  ['cvc5', alongPath('cvc5')],
  ['dreal', alongPath('dreal')],
  ['z3-solver', [[process.execPath, fileURLToPath(new URL('z3-solver.js', import.meta.url))]]],
]);

/** The solvers that were asked for, or else all that are installed. Several versions of one are named as z3@5.1.0. */
export function findSolvers(wanted: readonly string[] | undefined): Solver[] {
  return [...new Set(wanted ?? COMMANDS.keys())].flatMap((name) => {
    const commands = COMMANDS.get(name);
    if (!commands) throw new UsageError(`unknown solver '${name}': choose among ${[...COMMANDS.keys()].join(', ')}`);
    const found = new Map<string, readonly string[]>();
    for (const command of commands) {
      const version = versionOf(command);
      if (version !== undefined && !found.has(version)) found.set(version, command);
    }
    if (found.size === 0 && wanted) throw new UsageError(`${name} is not installed`);
    return Array.from(found, ([version, command]) => ({
      name: found.size > 1 ? `${name}@${version}` : name,
      version,
      command,
    }));
  });
}

function alongPath(program: string): string[][] {
  return (process.env.PATH ?? '')
    .split(delimiter)
    .filter(Boolean)
    .map((folder) => [join(folder, program)]);
}

function versionOf([program, ...args]: readonly string[]): string | undefined {
  const { status, stdout } = spawnSync(program, [...args, '--version'], { encoding: 'utf8', timeout: 30_000 });
  return status === 0 ? (/\d+(\.\d+)+/.exec(stdout)?.[0] ?? '') : undefined;
}
