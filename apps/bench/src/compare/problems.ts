import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { FAMILIES } from '../families/index.js';
import { asUsage, UsageError } from '../settings.js';

export interface Problem {
  readonly path: string;
  /** The name of the file's folder. */
  readonly family: string;
  /** What `(set-info :status …)` says of the first check. */
  readonly status: string | undefined;
}

export function findProblems(paths: readonly string[]): Problem[] {
  const files = asUsage(() => paths.flatMap(filesAt));
  if (files.length === 0) throw new UsageError(`there is no .smt2 file in ${paths.join(', ')}`);
  return [...new Set(files)].map(problemAt);
}

/** Writes the generated families under the folder. */
export function generateProblems(folder: string): Problem[] {
  return Object.entries(FAMILIES).flatMap(([family, generate]) => {
    mkdirSync(join(folder, family), { recursive: true });
    return generate().map(({ name, script }) => {
      const path = join(folder, family, `${name}.smt2`);
      writeFileSync(path, script);
      return problemAt(path);
    });
  });
}

function filesAt(path: string): string[] {
  if (!statSync(path).isDirectory()) return [path];
  const names = readdirSync(path, { recursive: true, encoding: 'utf8' });
  return names
    .filter((name) => name.endsWith('.smt2'))
    .sort()
    .map((name) => join(path, name));
}

function problemAt(path: string): Problem {
  const [beforeCheck] = asUsage(() => readFileSync(path, 'latin1')).split('(check-sat', 1);
  const status = /^\s*\(set-info\s+:status\s+(sat|unsat)\s*\)/m.exec(beforeCheck)?.[1];
  return { path, family: basename(dirname(resolve(path))), status };
}
