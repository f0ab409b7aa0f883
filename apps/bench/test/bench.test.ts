import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parse } from '@ksmt/smtlib';
import { afterAll, describe, expect, test } from 'vitest';
import { disagreements, par2 } from '../src/compare/report.js';
import { answerOf, type Answer, type Run } from '../src/compare/runs.js';
import { FAMILIES } from '../src/families/index.js';
import { measure } from '../src/measure.js';

const run = (solver: string, answer: Answer, seconds = 1, status?: string): Run => ({
  problem: { path: 'a.smt2', family: 'f', status },
  solver,
  answer,
  seconds,
  megabytes: undefined,
});

test.for([
  ['sat\n(model)', 'sat'],
  ['unsupported\nunsat\n(error "no model")', 'unsat'],
  ['delta-sat with delta = 0.001\n', 'delta-sat'],
  ['(error "unknown function")\nsat\n', 'error'],
  ['saturated\n', 'error'],
  ['', 'error'],
])('the output %j is read', ([output, answer]) => {
  expect(answerOf({ output, timedOut: false })).toBe(answer);
});

test('PAR-2 charges twice the limit for a file that is not decided', () => {
  expect(
    par2([run('a', 'sat', 1), run('a', 'delta-sat', 2), run('a', 'unknown', 0.1), run('a', 'timeout', 5)], 5),
  ).toBe(23 / 4);
});

test('only sat and unsat contradict each other', () => {
  expect(disagreements([run('a', 'delta-sat'), run('b', 'unsat'), run('c', 'unknown')])).toEqual([]);
  expect(disagreements([run('a', 'sat'), run('b', 'unsat'), run('c', 'sat')])).toEqual([
    'a.smt2: sat by a, c; unsat by b',
  ]);
});

test('a run is ended at its limit', async () => {
  expect(await measure([process.execPath, '-e', 'for (;;);'], 0.2)).toMatchObject({ timedOut: true, succeeded: false });
});

test.runIf(process.platform === 'linux')('the peak of memory is seen', async () => {
  const { megabytes } = await measure([process.execPath, '-e', 'Buffer.alloc(2e8, 1); setTimeout(() => {}, 1000)'], 60);
  expect(megabytes).toBeGreaterThan(200);
});

test.for(Object.keys(FAMILIES))('the family %s is valid SMT-LIB, and the same each time', (family) => {
  const problems = FAMILIES[family]();
  expect(FAMILIES[family]()).toEqual(problems);
  for (const { script } of problems) expect(parse(script).at(-1)?.kind).toBe('check-sat');
});

describe('the command', () => {
  const folder = mkdtempSync(join(tmpdir(), 'ksmt-bench-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  const main = fileURLToPath(new URL('../dist/main.js', import.meta.url));
  const bench = (...args: string[]) => spawnSync(process.execPath, [main, ...args], { cwd: folder, encoding: 'utf8' });

  test('writes its table and its plot, and flags a file whose status is contradicted', () => {
    const squareIs = (value: string) =>
      `(set-info :status sat)\n(declare-const x Real)(assert (= (* x x) ${value}))(check-sat)`;
    mkdirSync(join(folder, 'files', 'a|b'), { recursive: true });
    writeFileSync(join(folder, 'files', 'a|b', 'right.smt2'), squareIs('4'));
    writeFileSync(join(folder, 'files', 'a|b', 'mislabelled.smt2'), squareIs('(- 4)'));
    writeFileSync(join(folder, 'files', 'broken.smt2'), '(assert');

    const { status, stderr } = bench('files', '--solvers', 'ksmt', '--jobs', '2', '--limit', '60');
    const written = (name: string) => readFileSync(join(folder, 'bench-results', name), 'utf8');
    expect(status).toBe(1);
    expect(stderr).toContain('[3/3]');
    expect(written('table.md')).toMatch(/\| a\\\|b +\| +2 \| +2 \|\n\| files +\| +1 \| +0 \|\n\| all +\| +3 \| +2 \|/);
    expect(written('table.md')).toContain('mislabelled.smt2: sat by :status; unsat by ksmt');
    expect(written('cactus.svg')).toContain('ksmt: 2');
  });

  test.skipIf(process.platform === 'win32')('runs each version of a peer that is on the path, once', () => {
    const folders = ['4.8.12', '5.1.0', '5.1.0'].map((version, index) => {
      const bin = join(folder, `bin${index}`);
      mkdirSync(bin);
      writeFileSync(join(bin, 'z3'), `#!/bin/sh\necho sat\necho Z3 version ${version}\n`, { mode: 0o755 });
      return bin;
    });
    writeFileSync(join(folder, 'empty.smt2'), '(check-sat)');
    const options = { cwd: folder, encoding: 'utf8', env: { PATH: folders.join(':') } } as const;
    const { stdout } = spawnSync(process.execPath, [main, 'empty.smt2', '--solvers', 'z3'], options);
    expect(stdout).toMatch(/^z3 4\.8\.12, z3 5\.1\.0\. /);
    expect(stdout).toMatch(/\| files \| z3@4\.8\.12 \| z3@5\.1\.0 \|\n/);
  });

  test.for([
    ['--limit 0', '--limit'],
    ['--solvers yices', "unknown solver 'yices'"],
    ['--solvers ksmt nowhere', 'nowhere'],
    ['--fast', '--fast'],
  ])('refuses %s', ([args, cause]) => {
    const { status, stderr } = bench(...args.split(' '));
    expect([status, stderr]).toEqual([2, expect.stringContaining(cause)]);
  });
});
