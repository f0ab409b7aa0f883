import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { KSMT } from '../ksmt.js';
import { UsageError } from '../settings.js';

export interface Solver {
  readonly name: string;
  readonly version: string;
  /** The file's path follows. Each solver runs with its default options. */
  readonly command: readonly string[];
}

const COMMANDS: ReadonlyMap<string, readonly string[]> = new Map([
  ['ksmt', KSMT],
  ['z3', ['z3']],
  ['cvc5', ['cvc5']],
  ['dreal', ['dreal']],
  ['z3-solver', [process.execPath, fileURLToPath(new URL('z3-solver.js', import.meta.url))]],
]);

/** The solvers that were asked for, or else all that are installed. */
export function findSolvers(wanted: readonly string[] | undefined): Solver[] {
  return [...new Set(wanted ?? COMMANDS.keys())].flatMap((name) => {
    const command = COMMANDS.get(name);
    if (!command) throw new UsageError(`unknown solver '${name}': choose among ${[...COMMANDS.keys()].join(', ')}`);
    const version = versionOf(command);
    if (version === undefined && wanted) throw new UsageError(`${name} is not installed`);
    return version === undefined ? [] : [{ name, version, command }];
  });
}

function versionOf([program, ...args]: readonly string[]): string | undefined {
  const { status, stdout } = spawnSync(program, [...args, '--version'], { encoding: 'utf8', timeout: 30_000 });
  return status === 0 ? (/\d+(\.\d+)+/.exec(stdout)?.[0] ?? '') : undefined;
}
