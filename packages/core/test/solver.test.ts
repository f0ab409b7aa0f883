import { describe, expect, it } from 'vitest';
import {
  bool,
  exp,
  int,
  ite,
  mod,
  num,
  or,
  quotient,
  real,
  sin,
  Solver,
  sqrt,
  sum,
  type Formula,
} from '../src/index.js';

const [x, y, z] = ['x', 'y', 'z'].map((name) => real(name));

function check(...formulas: Formula[]) {
  const solver = new Solver({ timeout: 60 });
  solver.assert(...formulas);
  return solver.check();
}

function modelOf(...formulas: Formula[]) {
  const result = check(...formulas);
  if (result.status !== 'sat') throw new Error(`expected sat, got ${result.status}`);
  return result.model;
}

describe('linear problems', () => {
  it('keeps strictness', () => {
    expect(check(x.lt(y), y.lt(z), z.le(x)).status).toBe('unsat');
    expect(check(x.le(y), y.le(z), z.le(x)).status).toBe('sat');
  });

  it('reads literals exactly', () => {
    expect(
      modelOf(x.eq(0.1), y.eq(0.2), z.eq(x.add(y)))
        .value(z)
        .toString(),
    ).toBe('3/10');
  });

  it('decides Boolean structure and ite', () => {
    const p = bool('p');
    const model = modelOf(ite(p, x, y).eq(3), x.lt(0), or(y.gt(5), z.eq(y.add(1))));
    expect([model.holds(p), model.value(z).toString()]).toEqual([false, '4']);
  });

  it('refutes the pigeonhole principle on integers', () => {
    const holes = [0, 1, 2, 3, 4].map((i) => int(`h${i}`));
    const apart = holes.flatMap((a, i) => holes.slice(0, i).map((b) => a.ne(b)));
    expect(check(...apart, ...holes.map((hole) => hole.between(1, 4))).status).toBe('unsat');
    expect(
      modelOf(...apart, ...holes.map((hole) => hole.between(1, 5)))
        .value(sum(holes))
        ?.toString(),
    ).toBe('15');
  });

  it('takes remainders as SMT-LIB does', () => {
    const n = int('n');
    expect(modelOf(mod(n, -5).eq(3), n.between(-4, 0)).value(n).toString()).toBe('-2');
  });
});

describe('non-linear problems', () => {
  it('finds an irrational solution, and marks it', () => {
    const model = modelOf(x.mul(x).eq(2), x.gt(0));
    expect(model.approximate).toBe(true);
    const { lower, upper } = model.box(x);
    expect(lower.mul(lower).toNumber()).toBeLessThanOrEqual(2);
    expect(upper.mul(upper).toNumber()).toBeGreaterThanOrEqual(2);
  });

  it('refutes an equation on bounded integers that has real solutions', () => {
    const [n, m] = [int('n'), int('m')];
    expect(check(n.mul(n).eq(m.mul(m).mul(2)), n.between(1, 999)).status).toBe('unsat');
  });

  it('solves a transcendental equation', () => {
    expect(
      modelOf(exp(x.neg()).eq(sin(x)), x.between(0, 1))
        .value(x)
        .toNumber(),
    ).toBeCloseTo(0.588532744, 8);
  });
});

describe('division by a variable', () => {
  it('relates div and mod', () => {
    const [n, m] = [int('n'), int('m')];
    expect(check(m.ne(0), n.ne(m.mul(quotient(n, m)).add(mod(n, m)))).status).toBe('unsat');
  });

  it('takes a power of a negative base only with an integer exponent', () => {
    expect(modelOf(x.eq(-2), x.pow(y).eq(-8), y.between(0, 5)).value(y).toString()).toBe('3');
    expect(check(x.lt(0), x.pow(y).ne(0), y.gt(1), y.lt(2)).status).toBe('unsat');
  });
});

describe('partial functions', () => {
  it('lets a true disjunct outweigh an undefined one', () => {
    expect(check(x.eq(-1), or(x.lt(0), sqrt(x).gt(1))).status).toBe('sat');
  });

  it('keeps the domain of a term that the simplifier drops', () => {
    expect(check(x.lt(0), sqrt(x).pow(2).eq(x)).status).toBe('unsat');
    expect(check(x.lt(0), sqrt(x).mul(0).eq(0)).status).toBe('unsat');
    expect(check(x.lt(0), sqrt(x).mul(0).eq(1).not()).status).toBe('unsat');
  });

  it('looks only at the branch that ite takes', () => {
    expect(check(x.lt(0), ite(x.ge(0), sqrt(x), 7).eq(7)).status).toBe('sat');
    expect(check(x.lt(0), ite(sqrt(x).ge(0), 7, 7).eq(7)).status).toBe('unsat');
  });

  it('makes division by zero a function of the dividend', () => {
    expect(modelOf(x.div(z).eq(1), y.div(z).eq(2), z.le(0), z.ge(0)).value(y.div(0))?.toString()).toBe('2');
    expect(check(x.div(z).eq(1), y.div(z).eq(2), z.le(0), z.ge(0), x.le(y), y.le(x)).status).toBe('unsat');
    expect(check(num(0).div(0).eq(5)).status).toBe('sat');
  });
});
