/** A copy of the workspace in which sources can be damaged. */
import { spawnSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** The one package that the others' tests read as built, not as source. */
const BUILT = 'packages/exact-real';
const TEST_LIMIT = 900_000;

export class Scratch {
  private readonly root = mkdtempSync(join(tmpdir(), 'ksmt-faults-'));

  /** The packages' links to each other are relative, so they lead into the copy. The libraries are shared. */
  constructor(workspace: string) {
    for (const name of readdirSync(workspace).filter((entry) => entry !== '.git')) {
      const [from, to] = [join(workspace, name), join(this.root, name)];
      if (name === 'node_modules') symlinkSync(from, to);
      else cpSync(from, to, { recursive: true, verbatimSymlinks: true });
    }
  }

  /** The file's text, which is empty if there is no such file. */
  read(file: string): string {
    return existsSync(join(this.root, file)) ? readFileSync(join(this.root, file), 'utf8') : '';
  }

  write(file: string, text: string): void {
    writeFileSync(join(this.root, file), text);
    const built = !file.startsWith(BUILT) || this.run(BUILT, 'npm', ['run', 'build']) === 0;
    if (!built) throw new Error(`${BUILT} does not build after a change to ${file}`);
  }

  /** Whether a test file passes. One that hangs is an error, since that would catch any fault. */
  passes(test: string): boolean {
    const vitest = join(this.root, 'node_modules/vitest/vitest.mjs');
    const folder = test.slice(0, test.indexOf('/test/'));
    const status = this.run(folder, process.execPath, [vitest, 'run', '--bail=1', test.slice(folder.length + 1)]);
    if (status === null) throw new Error(`${test} did not finish`);
    return status === 0;
  }

  remove(): void {
    rmSync(this.root, { recursive: true, force: true });
  }

  private run(folder: string, command: string, args: readonly string[]): number | null {
    return spawnSync(command, args, { cwd: join(this.root, folder), stdio: 'ignore', timeout: TEST_LIMIT }).status;
  }
}
