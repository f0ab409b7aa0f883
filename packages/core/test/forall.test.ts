import { describe, expect, it } from 'vitest';
import {
  abs,
  and,
  bool,
  declareFunction,
  exists,
  exp,
  forall,
  int,
  ite,
  log,
  num,
  or,
  real,
  sin,
} from '../src/index.js';
import { Solver, sqrt, tan, type Formula, type Options, type Term, type Variable } from '../src/index.js';

const [a, c, x, y, z] = ['a', 'c', 'x', 'y', 'z'].map(real);
const [m, n, b, p] = [int('m'), int('n'), bool('b'), bool('p')];
const f = declareFunction('f', ['Real'], 'Real');

const on = (variable: Variable, lower: Term | number, upper: Term | number, body: Formula): Formula =>
  forall([variable], variable.between(lower, upper).implies(body));

function check(formulas: Formula[], options: Options = {}) {
  const solver = new Solver({ timeout: 30, ...options });
  solver.assert(...formulas);
  return solver.check();
}

describe('a universal quantifier', () => {
  const some = exists([y], and(y.gt(x), y.lt(1)));

  it.each<[string, Formula[], string]>([
    ['a bound', [on(y, 0, 3, sin(y).le(x)), x.le(1.01)], 'sat'],
    ['a bound that is too low', [on(y, 0, 3, sin(y).le(x)), x.le(0.99)], 'unsat'],
    ['a narrow peak', [on(y, -9, 9, exp(y.sub(1.2345).pow(2).mul(-1e7)).le(x)), x.le(0.5)], 'unsat'],
    ['no range', [forall([y], y.mul(y).add(y).ge(x))], 'sat'],
    ['a least number', [forall([y], y.gt(x))], 'unsat'],
    ['a least integer', [forall([n], n.mul(2).gt(x))], 'unsat'],
    ['a gap', [a.lt(c), forall([y], or(y.le(a), y.ge(c)))], 'unsat'],
    ['an open range', [x.lt(1), forall([y], y.lt(1).implies(y.le(x)))], 'unsat'],
    ['two variables without a range', [forall([y, z], or(y.le(x), z.le(y)))], 'unsat'],
    ['a slope', [a.ne(0), forall([y], a.mul(y).add(c).gt(0))], 'unsat'],
    ['a range that moves', [x.gt(1), on(y, 0, x, y.mul(y).le(2))], 'sat'],
    ['integers', [m.between(0, 5), on(n, 0, 4, m.ne(n)), m.ne(5)], 'unsat'],
    ['truth values', [forall([b], or(b, p)), p.not()], 'unsat'],
    ['one inside another', [on(y, 0, 1, on(z, 0, y, y.add(z).le(x))), x.lt(2)], 'unsat'],
    ['inside an existential one', [exists([x], on(y, 0, 1, y.lt(x)))], 'sat'],
    ['exists under not', [some.not(), x.lt(1)], 'unsat'],
    ['both polarities of one formula', [some, some.not()], 'unsat'],
    ['a disjunct', [or(forall([y], y.gt(x)), x.gt(5))], 'sat'],
    ['under iff', [b.iff(some), b.not(), x.lt(1)], 'unsat'],
    ['under iff, true', [b.iff(some), b, x.gt(0)], 'sat'],
    ['in the condition of a term', [ite(some, 1, 0).eq(0), x.le(1)], 'sat'],
    ['a body that is undefined somewhere', [on(y, -1, 1, sqrt(y).ge(x))], 'unsat'],
    ['an undefined one under iff', [on(y, -1, 1, sqrt(y).ge(0)).iff(b)], 'unsat'],
    ['an undefined one that is not needed', [or(p, on(y, -1, 1, sqrt(y).ge(0)).iff(b))], 'sat'],
    ['a domain that the model must meet', [on(y, -1, 1, log(y.add(x)).lt(9)), x.lt(2)], 'sat'],
    ['a branch that is not taken', [on(y, -1, 1, ite(y.gt(0), sqrt(y), 0).le(x))], 'sat'],
    ['a failure at an irrational point', [forall([y], y.mul(y).ne(2))], 'unsat'],
    ['a division by zero', [on(y, 0, 1, num(1).div(y).ge(1))], 'sat'],
    ['one whose value is taken', [on(y, 0, 1, num(1).div(y).ge(1)), num(1).div(0).lt(1)], 'unsat'],
    ['an uninterpreted function', [forall([y], f(y).ge(0)), f(x).eq(3)], 'sat'],
    ['one that breaks it', [forall([y], f(y).ge(0)), f(x).eq(-3)], 'unsat'],
    ['a monotone one', [forall([y, z], y.le(z).implies(f(y).le(f(z)))), a.lt(c), f(a).gt(f(c))], 'unsat'],
    ['a counterexample that runs away', [forall([y], y.mul(y).lt(a))], 'unsat'],
    ['an irrational solution', [x.mul(x).eq(2), on(y, 0, 1, y.lt(x))], 'sat'],
  ])('%s', (_, formulas, status) => expect(check(formulas).status).toBe(status));

  it('is not true across a pole', () => {
    expect(check([on(y, 1, 2, or(tan(y).ge(x), tan(y).le(x)))]).status).toMatch(/^un/);
  });

  it('reads the values outside a domain from the model, if there are any', () => {
    const formulas = [on(y, -1, 1, sqrt(y).ge(0))];
    expect(check(formulas)).toMatchObject({ status: 'unsat', warnings: [{ functionName: 'sqrt' }] });
    expect(check(formulas, { partial: 'unspecified' }).status).toBe('sat');
    expect(check([...formulas, sqrt(-1).eq(-1)], { partial: 'unspecified' }).status).toBe('unsat');
  });

  it('finds the best line for exp to within a few percent', () => {
    const within = (error: number): Formula => on(y, 0, 1, abs(exp(y).sub(a.mul(y).add(c))).le(error));
    const result = check([within(0.107)]);
    if (result.status !== 'sat') throw new Error(result.status);
    expect(result.model.value(a).toNumber()).toBeCloseTo(Math.E - 1, 2);
    expect(result.model.holds(within(0.107))).toBe(true);
    expect(check([within(0.105)]).status).toBe('unsat');
  });

  it('is named as a miss if only its weakening is proved', () => {
    const least = on(
      y,
      0,
      3,
      x
        .pow(3)
        .sub(x.mul(2))
        .add(sin(x))
        .le(y.pow(3).sub(y.mul(2)).add(sin(y))),
    );
    const result = check([x.between(0, 3), least], { refine: false });
    expect(result).toMatchObject({ status: 'delta-sat', misses: [{ atom: least }] });
  });

  it('stands in a core, and ends with its scope', () => {
    const solver = new Solver();
    const [bound, idle, low] = [on(y, 0, 2, y.mul(y).le(x)), on(y, 0, 1, y.le(z)), x.lt(3)];
    solver.track(idle);
    solver.push();
    solver.track(bound);
    expect(solver.check({ assuming: [low] })).toMatchObject({
      status: 'unsat',
      core: [bound, low],
      counterexamples: [{ quantifier: bound, values: [num(2)] }],
    });
    expect(solver.check().status).toBe('sat');
    solver.pop();
    expect(solver.check({ assuming: [low] }).status).toBe('sat');
  });

  it('refuses alternation by name', () => {
    const detail = expect.stringContaining("'exists' over y is existential inside 'forall' over x");
    expect(check([forall([x], exists([y], y.gt(x)))])).toMatchObject({ status: 'unknown', detail });
  });
});
