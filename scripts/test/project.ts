/** Empty projects outside the checkout, in which the packages are tried as a new user would. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { ROOT } from '../workspace.js';

export const SCRATCH = realpathSync(mkdtempSync(join(tmpdir(), 'ksmt-packages-')));
afterAll(() => rmSync(SCRATCH, { recursive: true, force: true }));

/** The standard output of a command that must succeed. */
export function run(cwd: string, command: string, ...args: string[]) {
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, encoding: 'utf8' });
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed:\n${error ?? stdout + stderr}`);
  return stdout;
}

/** A tool that the workspace has installed. */
export const tool = (name: string) => join(ROOT, 'node_modules', '.bin', name);

export function projectWith(...packages: string[]) {
  const folder = mkdtempSync(join(SCRATCH, 'project-'));
  const write = (name: string, content: string) => writeFileSync(join(folder, name), content);
  write('package.json', '{ "private": true, "type": "module" }');
  run(folder, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', ...packages);
  return {
    folder,
    write,
    evaluate: (code: string) => run(folder, process.execPath, '--input-type=module', '--eval', code).trim(),
    ksmt: (...args: string[]) => run(folder, join(folder, 'node_modules', '.bin', 'ksmt'), ...args),
  };
}
