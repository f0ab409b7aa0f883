import { describe, expect, it } from 'vitest';
import { and, bool, cos, exp, floor, ite, log, num, or, real, sin, Solver } from '../src/index.js';
import type { Formula, Options } from '../src/index.js';

const x = real('x');
const square = () => x.mul(x);

function solve(formulas: Formula[], options: Options = {}) {
  const solver = new Solver(options);
  solver.assert(...formulas);
  const result = solver.check();
  if (!('model' in result)) throw new Error(result.status);
  return result;
}

describe('a value', () => {
  const { model } = solve([]);

  it('is right where the first enclosures are wide', () => {
    const large = exp(10_000);
    const [sine, cosine] = [sin(large), cos(large)].map((term) => model.value(term)?.toNumber());
    expect(sine).toBeCloseTo(0.3999793946721059, 14);
    expect(cosine).toBeCloseTo(0.9165241316177855, 14);
  });

  it('has significant digits where it is tiny', () => {
    expect(model.value(exp('1e-60').sub(1).div('1e-60'))?.toNumber()).toBe(1);
    expect(model.value(exp('1e-60').sub(1))?.toNumber()).toBe(1e-60);
  });

  it('is withheld where it is out of reach', () => {
    expect(model.value(cos(exp(1e6)))).toBeUndefined();
    expect(model.value(sin(exp(1e6)).add(5))).toBeUndefined();
  });
});

describe('an approximate model', () => {
  const { model } = solve([x.gt(0), bool('b'), bool('b').implies(square().eq(2))]);

  it('answers for the solution, and not for the point next to it', () => {
    expect(model.approximate).toBe(true);
    const truths = [square().eq(2), num(2).le(square()), square().mul(3).sub(6).eq(0), x.gt(1.4)];
    expect(truths.map((formula) => model.holds(formula))).toEqual([true, true, true, true]);
    expect([square().gt(2), square().lt(2), square().ne(2)].map((f) => model.holds(f))).toEqual([false, false, false]);
    expect([floor(square()), ite(square().eq(2), 7, 8)].map((term) => model.value(term)?.toString())).toEqual([
      '2',
      '7',
    ]);
  });

  it('leaves open what it cannot tell', () => {
    expect(model.holds(x.eq(model.value(x)))).not.toBe(true);
    expect(model.holds(log(x).mul(2).gt(log(2)))).toBeUndefined();
    expect(model.value(num(1).div(log(x).mul(2).sub(log(2))))).toBeUndefined();
  });
});

describe('a δ-point', () => {
  it('makes true what was asserted, and the parts that it needs', () => {
    const asserted = () => and(x.between(1, 2), or(x.lt(0), square().eq(2)));
    const { status, model } = solve([asserted()], { linearisation: 'local' });
    expect(status).toBe('delta-sat');
    const formulas = [asserted(), square().eq(2), square().ge(2), square().le(2), square().ne(2), x.lt(0)];
    expect(formulas.map((formula) => model.holds(formula))).toEqual([true, true, true, true, false, false]);
  });
});
