/** The `ksmt` command of this checkout. Every figure is taken from a fresh process, as a user would run it. */
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { measure } from './measure.js';

export const KSMT = [process.execPath, fileURLToPath(new URL('../../cli/bin/ksmt.js', import.meta.url))];

export interface Report {
  readonly answer: string;
  readonly statistics: Readonly<Record<string, number | undefined>>;
}

/** Solves a script with one check, and gives what `--json` says of it. */
export async function solve(script: string, limit: number, flags: readonly string[] = []): Promise<Report> {
  const folder = mkdtempSync(join(tmpdir(), 'ksmt-bench-'));
  try {
    const file = join(folder, 'problem.smt2');
    writeFileSync(file, script);
    const command = [...KSMT, '--json', '--timeout', String(limit), ...flags, file];
    const { output, succeeded } = await measure(command, limit + 60);
    if (!succeeded) throw new Error(`ksmt ${flags.join(' ')} failed: ${output}`);
    return JSON.parse(output) as Report;
  } finally {
    rmSync(folder, { recursive: true });
  }
}
