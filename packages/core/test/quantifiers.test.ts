import { describe, expect, it } from 'vitest';
import { and, bool, exists, forall, int, ite, or, real, Solver, sqrt, type Formula } from '../src/index.js';

const [x, y] = ['x', 'y'].map(real);
const [n, b] = [int('n'), bool('b')];

function check(...formulas: Formula[]) {
  const solver = new Solver();
  solver.assert(...formulas);
  return solver.check();
}

describe('a quantifier that is existential where it stands', () => {
  const isNext = exists([y], and(y.gt(x), y.lt(x.add(1))));
  const positive = y.gt(0);

  it.each<[string, Formula[], string]>([
    ['a true goal', [forall([x, y], x.mul(x).add(y.mul(y)).eq(0).implies(x.eq(0))).not()], 'unsat'],
    ['a premise', [forall([x], x.lt(1)).implies(b), b.not()], 'sat'],
    ['integers', [exists([n], n.mul(2).eq(1))], 'unsat'],
    ['truth values', [b, exists([b], b.not())], 'sat'],
    ['a name that is also free', [y.lt(0), exists([y], positive), positive.not()], 'sat'],
    ['a name that is bound twice', [exists([y], and(positive, exists([y], positive.not())))], 'sat'],
    ['a body that is shared', [and(exists([x], and(x.eq(0), isNext)), exists([x], and(x.eq(5), isNext)))], 'sat'],
    ['a branch', [ite(b, exists([y], y.lt(y)), forall([y], y.eq(y)).not())], 'unsat'],
    ['a body that is undefined', [forall([x], sqrt(x).ge(0)).not()], 'unsat'],
  ])('%s', (_, formulas, status) => expect(check(...formulas).status).toBe(status));

  it('gives its counterexample, and is true in the model', () => {
    const goal = forall([x, b], or(b.not(), x.mul(x).ge(x)));
    const result = check(goal.not());
    if (result.status !== 'sat') throw new Error(result.status);
    expect([b, x.between(0, 1), goal].map((formula) => result.model.holds(formula))).toEqual([true, true, false]);
  });

  it('stands in a core as it was given', () => {
    const solver = new Solver();
    const [tracked, assumed] = [exists([y], and(y.gt(1), x.gt(y))), exists([y], and(y.lt(0), x.lt(y)))];
    solver.track(tracked);
    expect(solver.check({ assuming: [assumed] })).toEqual({ status: 'unsat', core: [tracked, assumed] });
  });

  it('may be nested 20,000 deep', () => {
    let formula = x.lt(x);
    for (let depth = 0; depth < 20_000; depth++) formula = exists([x], formula);
    expect(check(formula).status).toBe('unsat');
  });
});
