import { linkSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { readArguments } from '../src/usage/arguments.js';
import { file, ksmt } from './command.js';

const ROOT = '(declare-const x Real) (declare-const p Bool) (assert (and p (> x 0) (= (* x x) 2))) (check-sat)';
const FALSE_CLAIM = '(declare-const x Real) (assert (not (>= (sqrt x) 0))) (check-sat)';

describe("other solvers' flags", () => {
  it.each([
    '-nw -smt2 smt.random_seed=42 nlsat.randomize=false model_validate=true a.smt2',
    '--nl-cov --nl-ext-tplanes --no-nl-ext-factor --nl-ext=full --lang smt2 a.smt2',
    '--dump-theory-literals --nlopt-maxeval 5 --sat-default-phase 2 a.smt2',
  ])('are accepted: %s', (line) => expect(readArguments(line.split(' ')).files).toEqual(['a.smt2']));

  it.each(['--partail unspecified', '--dialect z3', 'delat=1', 'pp.decimal=maybe'])(
    'do not hide the slip in %s',
    (line) => {
      expect(() => readArguments(line.split(' '))).toThrow();
    },
  );
});

describe('an output', () => {
  it('never replaces a script, by any name', () => {
    const [script, other] = [file('a.smt2', ROOT), file('b.smt2', ROOT)];
    linkSync(other, `${other}.svg`);
    for (const output of [script, `${other}.svg`]) {
      expect(ksmt(['--plot', output, other]).status).toBe(2);
      expect(readFileSync(output, 'utf8')).toBe(ROOT);
    }
  });
});

describe('a model', () => {
  it("is an interval for each variable in dReal's dialect", () => {
    const [answer, x, p] = ksmt(['--dialect', 'dreal', '--model'], ROOT).stdout.split('\n');
    expect([answer, p]).toEqual(['delta-sat with delta = 0.001', 'p : True']);
    expect(x).toMatch(/^x : \[1\.414213562373095, 1\.4142135623730951\]$/);
  });

  it('is a list of definitions in the standard dialect', () => {
    expect(ksmt(['--dialect=standard', '-model'], ROOT).stdout).toMatch(
      /^sat\n\(\n( {2}\(define-fun [xp] .*\n){2}\)\n$/,
    );
  });
});

describe("an unsat that rests on a function's domain", () => {
  it('has a warning, until the option is set', () => {
    const { stdout, stderr } = ksmt(['--json'], FALSE_CLAIM);
    expect(JSON.parse(stdout)).toMatchObject({ answer: 'unsat', warnings: [{ functionName: 'sqrt' }] });
    expect(stderr).toMatch(/^; warning: .*sqrt/);
    expect(ksmt(['--partial', 'undefined'], FALSE_CLAIM)).toMatchObject({ stdout: 'unsat\n', stderr: '' });
  });
});
