import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { OPTIONS } from '@ksmt/core';
import { audit } from '@ksmt/core/audit';
import { LIMITS } from '@ksmt/smtlib';
import { describe, expect, it } from 'vitest';
import { readArguments } from '../src/usage/arguments.js';
import { commandFlags, solverFlags, UsageError } from '../src/usage/flags.js';
import { BIN, example, file, ksmt } from './command.js';

const ROOT_OF_TWO = '(declare-const x Real [1, 2]) (assert (= (* x x) 2)) (check-sat)';
const NEAR = ['--linearisation', 'local', '--no-refine'];
const THIRD = `(declare-const third Real) (declare-const n Int) (declare-const p Bool) (declare-const tiny Real)
  (assert (and p (= (* 3 third) 1) (= n 2) (= tiny 1e-9))) (check-sat)`;

describe('the command line', () => {
  it('takes the spellings of dReal, Z3 and cvc5', () => {
    const { options, files } = readArguments(
      '--precision=0.5 --polytope -j 4 -smt2 --lang smt2 -t:1500 --random-seed 3 a -- -b'.split(' '),
    );
    expect([String(options.delta), options.timeout, options.seed, files]).toEqual(['1/2', 1.5, 3, ['a', '-b']]);
    expect(readArguments(['-T:7', '--audit', '--no-refine']).options).toEqual({
      timeout: 7,
      audit,
      refine: false,
    });
  });

  it.each([
    ['--modle', "did you mean '--model'"],
    ['--linearization local', "did you mean '--linearisation'"],
    ['--delta', 'needs a value'],
    ['--plot --model', 'needs a value'],
    ['--delta -1', 'from 0 up'],
    ['--timeout soon', 'seconds'],
    ['--model=yes', 'takes no value'],
    ['--in a.smt2', 'takes no file'],
    ['--plot a.svg b c', 'one file'],
    ['--axes x,y', 'needs --plot'],
  ])('refuses %s', (line, reason) => {
    expect(() => readArguments(line.split(' '))).toThrow(UsageError);
    expect(() => readArguments(line.split(' '))).toThrow(reason);
  });

  it('exits with 0 for an answer, 1 for bad input and 2 for bad usage', () => {
    expect(ksmt([example('hyperbola.smt2')])).toEqual({ stdout: 'unsat\n', stderr: '', status: 0 });
    expect(ksmt(['missing.smt2'])).toEqual({
      stdout: '(error "cannot read missing.smt2: no such file or directory")\n',
      stderr: '',
      status: 1,
    });
    expect(ksmt(['--frobnicate'])).toEqual({
      stdout: '',
      stderr: expect.stringContaining("unknown flag '--frobnicate'"),
      status: 2,
    });
  });

  it('starts from its code cache', () => {
    const program = `process.argv = ['node', 'ksmt', '-v']; console.log(require(${JSON.stringify(BIN)}).script.cachedDataRejected)`;
    expect(execFileSync(process.execPath, ['-e', program], { encoding: 'utf8' })).toMatch(/^false$/m);
  });

  it('knows its version', () => {
    const { version } = JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8'));
    expect(ksmt(['--version']).stdout).toBe(`ksmt ${version}\n`);
  });
});

describe('output', () => {
  it('--model shows decimals beside the exact values', () => {
    expect(ksmt(['--model'], THIRD).stdout).toBe(
      'sat\nthird = 1/3          ≈ 0.333333333333333\nn     = 2\np     = true\ntiny  = 1/1000000000 = 1e-9\n',
    );
  });

  it('--model says what is approximate, and which atoms are missed', () => {
    expect(ksmt(['--model'], ROOT_OF_TWO).stdout).toMatch(/^sat\nx ≈ 1\.4142135623730950488.*\n; approximate/);
    expect(ksmt(['--model', '--delta', '0.01', ...NEAR], `(set-option :precision 0.5) ${ROOT_OF_TWO}`).stdout).toMatch(
      /^delta-sat with delta = 0\.01\nx = .*\n; \(= \(\* x x\) 2\) is missed by [\d.e-]+\n$/,
    );
  });

  it('--json gives exact values, boxes, misses and errors', () => {
    const script = `${THIRD} (get-model) (reset) ${ROOT_OF_TWO}
      (set-option :linearisation local) (set-option :refine false) (check-sat) (echo "hi")\n(assert y) (check-sat)`;
    const [exact, proved, near, echo, error, unknown] = ksmt(['--json'], script)
      .stdout.trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    expect(exact).toMatchObject({
      answer: 'sat',
      approximate: false,
      model: { third: { sort: 'Real', value: '1/3' }, p: { value: true } },
    });
    const excess = (fraction) =>
      fraction
        .split('/')
        .map(BigInt)
        .reduce((top, bottom) => top * top - 2n * bottom * bottom);
    expect([proved.approximate, excess(proved.model.x.box.lower) < 0n, excess(proved.model.x.box.upper) > 0n]).toEqual([
      true,
      true,
      true,
    ]);
    expect(near).toMatchObject({ answer: 'delta-sat', delta: '1/1000', misses: [{ atom: '(= (* x x) 2)' }] });
    expect(Number(near.misses[0].decimal)).toBeCloseTo(Math.abs(near.model.x.decimal ** 2 - 2), 9);
    expect(echo).toEqual({ command: 'echo', response: '"hi"' });
    expect(error).toMatchObject({ error: "unknown name 'y'", line: 4, column: 9 });
    expect(unknown).toMatchObject({ answer: 'unknown', reason: 'incomplete' });
  });

  it('--trace and --stats keep to standard error', () => {
    const { stdout, stderr } = ksmt(['--trace', '--stats', '--smtlib2-compliant', ...NEAR], ROOT_OF_TWO);
    expect(stdout).toBe('delta-sat\n');
    expect(stderr).toMatch(/^([ARBLF] .*\n)+; [\d.]+ s: .*assignments.*\n$/);
    expect(stderr).toMatch(/^L .*x/m);
  });

  it('full-box names the variable that has no bounds', () => {
    const { stdout, stderr } = ksmt(
      ['--linearisation', 'full-box'],
      '(declare-const speed Real) (assert (< (exp speed) speed)) (check-sat)',
    );
    expect([stdout, stderr]).toEqual(['unknown\n', expect.stringContaining('speed')]);
  });

  it('--plot draws the search, or says why not', () => {
    const path = file('search.svg', '');
    expect(ksmt(['--plot', path, example('hyperbola.smt2')]).stdout).toBe('unsat\n');
    expect(readFileSync(path, 'utf8')).toMatch(/^<svg[^]*<\/svg>\s*$/);
    const { stdout, status } = ksmt(['--plot', path, '--axes', 'x,z', example('hyperbola.smt2')]);
    expect([stdout, status]).toEqual([expect.stringMatching(/^unsat\n\(error "cannot draw .*z/), 1]);
  });

  it('gives several files a line each, whatever is wrong with one', () => {
    const files = [file('a.smt2', '(assert y)'), 'missing.smt2', example('hyperbola.smt2'), file('b.smt2', THIRD)];
    const { stdout, status } = ksmt(files);
    expect(stdout.trim().split('\n')).toEqual([
      expect.stringMatching(/a\.smt2 +error +[\d.]+ s {2}line 1 column 9: unknown name 'y'$/),
      expect.stringMatching(/^missing\.smt2 +error .*no such file/),
      expect.stringMatching(/hyperbola\.smt2 +unsat +[\d.]+ s$/),
      expect.stringMatching(/b\.smt2 +sat /),
      expect.stringMatching(/^4 files in [\d.]+ s: 1 sat, 1 unsat, 2 errors$/),
    ]);
    expect(status).toBe(1);
  });
});

describe('--functions', () => {
  const script = '(declare-const x Real [0, 1]) (assert (> (f x) 2)) (check-sat)';

  it("solves with a module's functions", () => {
    const module = file(
      'f.mjs',
      "export const f = { name: 'f', domain: [{}], machine: (precision, x) => x(precision) };",
    );
    expect(ksmt(['--functions', module, '--audit'], script).stdout).toBe('unsat\n');
  });

  it.each([
    [
      "export default [{ name: 'f', domain: [{}], machine() { throw new Error('boom'); } }];",
      /line 1 column \d+: function f: .*boom/,
    ],
    ['export const answer = 42;', /cannot load .*exports no/],
    ['export {', /cannot load /],
  ])('reports %s', (source, reason) => {
    expect(ksmt(['--functions', file('f.mjs', source)], script)).toEqual({
      stdout: expect.stringMatching(reason),
      stderr: '',
      status: 1,
    });
  });
});

describe('the documentation', () => {
  const reference = readFileSync(new URL('../../../docs/reference.md', import.meta.url), 'utf8');
  const rows = reference.split('\n').map((line) =>
    line
      .split('|')
      .slice(1, -1)
      .map((cell) => cell.trim()),
  );

  it("has the solver's table of options", () => {
    const start = rows.findIndex(([first]) => first === 'option') + 2;
    const table = rows.slice(
      start,
      rows.findIndex((row, index) => index > start && row.length === 0),
    );
    expect(table).toEqual(
      OPTIONS.map(({ name, default: initial, range, help }) => [`\`${name}\``, `\`${initial}\``, range, help]),
    );
  });

  it('has every flag, as the help does', () => {
    const { stdout: help } = ksmt(['--help']);
    for (const { names } of commandFlags()) for (const name of names) expect(reference).toContain(`\`${name}`);
    for (const flag of [...solverFlags(), ...commandFlags()]) if (flag.help) expect(help).toContain(flag.names[0]);
  });

  it('states the limits', () => {
    for (const limit of Object.values(LIMITS)) expect(reference).toContain(limit.toLocaleString('en'));
  });
});
