import { describe, expect, test } from 'vitest';
import { audit } from '../src/audit/index.js';
import {
  abs,
  and,
  bool,
  cos,
  declareFunction,
  defineFunction,
  exp,
  floor,
  forall,
  int,
  ite,
  log,
} from '../src/index.js';
import { or, Rational, real, sin, Solver, sqrt, sum, type Formula, type Options } from '../src/index.js';

const [x, y, z] = ['x', 'y', 'z'].map(real);
const [m, n] = ['m', 'n'].map(int);

function solve(formulas: Formula[], term, sense = 'minimize', options: Options = {}) {
  const solver = new Solver(options);
  solver.assert(...formulas);
  solver[sense](term);
  return solver.check();
}

const ends = ({ lower, upper }) => [lower?.toString(), upper?.toString()];

/** The interval holds the optimum and the model's value, and is as narrow as δ asks. */
function expectClosed(result, optimum: number, delta = 0.001, index = 0) {
  const { lower, upper, status, term } = result.objectives[index];
  expect([result.status, status]).toEqual(['sat', 'closed']);
  for (const value of [optimum, result.model.value(term).toNumber()]) {
    expect(lower.toNumber()).toBeLessThanOrEqual(value + 1e-13);
    expect(upper.toNumber()).toBeGreaterThanOrEqual(value - 1e-13);
  }
  expect(upper.sub(lower).toNumber()).toBeLessThanOrEqual(delta * Math.max(1, Math.abs(upper.toNumber())));
}

const knapsack = [m.ge(0), n.ge(0), m.mul(17).add(n.mul(23)).le(100_000)];
const swing = defineFunction({
  name: 'swing',
  domain: [{ atLeast: -8, atMost: 8 }],
  machine: (precision, t) => t(precision + 5).multiply(t(precision + 5).abs()),
});

describe('exact optima', () => {
  test.each([
    ['a vertex', [x.mul(3).add(y).le(1), x.add(y.mul(7)).le(2)], x.add(y), 'maximize', '1/2'],
    ['equations', [x.eq(y.add(z)), y.between('1/3', 5), z.ge(y.mul(2))], x, 'minimize', '1'],
    ['the better of two cases', [or(x.between(1, 2), x.between(7, '22/3')), y.eq(x.neg())], y, 'minimize', '-22/3'],
    ['if-then-else', [x.between(-3, 2)], ite(bool('p'), x, x.mul(-2)), 'minimize', '-4'],
    ['integers', knapsack, m.mul(10).add(n.mul(14)), 'maximize', '60868'],
    ['integers and reals', [m.le(x), x.mul(2).le(7), y.le(m.add('1/3'))], y, 'maximize', '10/3'],
    ['floor', [x.lt(5)], floor(x), 'maximize', '4'],
    ['a constant', [], 3, 'minimize', '3'],
    ['a square', [], x.sub(2).pow(2), 'minimize', '0'],
    ['a product of integers', [m.add(n).eq(15), m.between(0, 15)], m.mul(n), 'maximize', '56'],
  ])('%s', (_, formulas, term, sense, value) => {
    const result = solve(formulas, term, sense);
    expect(ends(result.objectives[0])).toEqual([value, value]);
    expect(result.model.value(result.objectives[0].term).toString()).toBe(value);
  });

  test.each([[[x.gt('1/3')]], [[x.ge('1/3'), x.ne('1/3')]]])(
    'an infimum that is not attained is an end',
    (formulas) => {
      const result = solve(formulas, x);
      expectClosed(result, 1 / 3);
      expect(result.objectives[0].lower.toString()).toBe('1/3');
    },
  );

  test('with δ = 0', () => {
    expect(solve([x.ge(2)], x, 'minimize', { delta: 0 }).objectives[0].status).toBe('closed');
    const [open] = solve([x.mul(x).le(2)], x, 'maximize', { delta: 0 }).objectives;
    expect([open.status, open.upper.sub(open.lower).toNumber() < 1e-9]).toEqual(['open', true]);
  });
});

describe('non-linear optima', () => {
  const cases = [
    ['on a circle', [x.mul(x).add(y.mul(y)).eq(1)], x.add(y), 'maximize', Math.SQRT2],
    ['with no bounds', [], exp(x).sub(x.mul(2)), 'minimize', 2 - 2 * Math.LN2],
    ['among many local ones', [x.between(-9, 9)], x.mul(x).sub(cos(x.mul(7)).mul(5)), 'minimize', -5],
    ['at the edge of a domain', [x.le(4)], sqrt(x).add(x), 'minimize', 0],
    ['that is not attained', [], exp(x), 'minimize', 0],
    ['of a quotient', [x.between(1, 3), y.between(2, 5)], x.div(y), 'maximize', 1.5],
    ['by cases', [or(x.between(0, 1), x.between(4, 6)), y.eq(sin(x))], y, 'minimize', -1],
    ['over integers and reals', [m.between(-20, 20), x.between(0, 0.25)], abs(m.add(x).sub(7.6)), 'minimize', 0.35],
    ["of a user's function", [x.between(-2, 3)], swing(x).sub(x.mul(2)), 'minimize', -1],
    ['of a large size', [x.between(1, 30)], exp(x).mul(log(x)), 'maximize', Math.exp(30) * Math.log(30)],
  ] as const;

  test.each(cases)('%s', (_, formulas, term, sense, optimum) => expectClosed(solve(formulas, term, sense), optimum));

  test('the audit derives their lemmas again', () => {
    for (const [, formulas, term, sense, optimum] of cases.slice(0, 4)) {
      expectClosed(solve(formulas, term, sense, { audit }), optimum);
    }
  });

  test('to a small δ', () => {
    expectClosed(solve([x.between(0, 3)], x.mul(cos(x)), 'maximize', { delta: 1e-9 }), 0.5610963381910451, 1e-9);
  });

  test("by the paper's algorithm alone", () => {
    const result = solve([x.between(0, 3)], sin(x), 'maximize', { linearisation: 'local', delta: 0.05 });
    expect(result.objectives[0].status).toBe('closed');
    expect(result.objectives[0].upper.toNumber()).toBeGreaterThanOrEqual(1);
  });

  test('under a universal quantifier', () => {
    const fits = forall([x], x.between(0, 1).implies(abs(x.mul(x).sub(x).sub(y)).le(z)));
    const [{ status, lower, upper }] = solve([fits], z).objectives;
    expect([status, lower.toNumber() <= 1 / 8, upper.toNumber() > 0.124]).toEqual(['closed', true, true]);
  });

  test('the effort on a separable objective grows in proportion', () => {
    const [few, many] = [10, 100].map((count) => {
      const xs = Array.from({ length: count }, (_, i) => real(`x${i}`));
      const solver = new Solver();
      solver.assert(...xs.map((each) => each.between(0, 20)));
      solver.minimize(sum(xs.map((each) => each.mul(sin(each)))));
      expectClosed(solver.check(), -17.307608607858512 * count);
      return solver.statistics.work;
    });
    expect(many).toBeLessThan(25 * few);
  });
});

describe('no optimum', () => {
  test.each([
    ['linear', [x.le(y), x.ne(3)], x.add(y), 'minimize'],
    ['integer', [m.mul(2).eq(n.mul(3).add(1))], m, 'maximize'],
    ['in one case', [or(x.between(0, 1), x.gt(5))], x, 'maximize'],
  ])('unbounded: %s', (_, formulas, term, sense) => {
    expect(solve(formulas, term, sense)).toMatchObject({ status: 'sat', objectives: [{ status: 'unbounded' }] });
  });

  test('what only seems unbounded ends, and is left open', () => {
    const [{ status, lower }] = solve([x.gt(0)], x.mul(sin(x.mul(0)).sub(1)).sub(sqrt(x))).objectives;
    expect([status, lower]).toEqual(['open', undefined]);
  });

  test('equal arguments bound a function', () => {
    const f = declareFunction('f', ['Real'], 'Real');
    expect(ends(solve([x.le(y), y.le(x), f(y).ge(2)], f(x)).objectives[0])).toEqual(['2', '2']);
  });

  test('a contradiction has its core', () => {
    const [solver, tracked] = [new Solver(), x.mul(x).lt(0)];
    solver.track(tracked);
    solver.minimize(log(x));
    expect(solver.check()).toMatchObject({ status: 'unsat', core: [tracked] });
  });

  test('an objective that is undefined at every solution is named', () => {
    expect(solve([x.lt(0)], log(x))).toMatchObject({ status: 'unknown', detail: expect.stringContaining('undefined') });
  });

  test('an objective must be a number', () => {
    expect(() => new Solver().minimize(x.lt(1) as never)).toThrow(TypeError);
    expect(() => new Solver().check({ objectives: [{ sense: 'least' as never, term: x }] })).toThrow(TypeError);
  });
});

test('objectives are taken in order, and end with their scope', () => {
  const solver = new Solver();
  solver.assert(x.between(0, 4), y.between(0, 4), x.add(y).le(5));
  solver.maximize(x.add(y));
  solver.push();
  solver.minimize(x);
  expect(solver.check().objectives.map(ends)).toEqual([
    ['5', '5'],
    ['1', '1'],
  ]);
  solver.pop();
  expect(solver.check({ assuming: [x.le(0)] }).objectives.map(ends)).toEqual([['4', '4']]);
});

test('a second objective chooses between two irrational optima of the first', () => {
  for (const sign of [1, -1]) {
    const solver = new Solver();
    solver.minimize(x.pow(4).sub(x.pow(2).mul(4)));
    solver.maximize(x.mul(sign));
    const result = solver.check();
    expectClosed(result, -4);
    expect(result.model.value(x).toNumber()).toBeCloseTo(sign * Math.SQRT2, 1);
  }
});

test('improvements are reported, and a stop keeps the last', () => {
  const xs = Array.from({ length: 12 }, (_, i) => real(`x${i}`));
  const solver = new Solver();
  solver.assert(and(...xs.map((each) => each.between(-5, 5))));
  solver.minimize(sum(xs.flatMap((a, i) => xs.slice(0, i).map((b) => sin(a.mul(b).add(i))))));
  const [signal, seen] = [{ aborted: false }, []];
  const result = solver.check({
    signal,
    onImprovement: (found) => {
      seen.push(found.objectives[0]);
      signal.aborted = 'model' in found && found.objectives[0].lower !== undefined;
    },
  });
  expect(result).toMatchObject({ status: 'sat', objectives: [{ status: 'open', reason: 'interrupted' }] });
  expect(ends(result.objectives[0])).toEqual(ends(seen.at(-1)));
  expect(result.objectives[0].lower.compare(Rational.of(-67))).toBe(1);
});

test('a cutoff spares the search for what is known', () => {
  const solver = new Solver();
  solver.assert(x.between(0, 3));
  solver.maximize(sin(x));
  const result = solver.check({ cutoff: () => 1 });
  expect(result).toMatchObject({ status: 'unknown', objectives: [{ status: 'closed', lower: undefined }] });
  expectClosed(solver.check({ cutoff: () => 0.5 }), 1);
});

test('a later objective leaves an approximate model within the interval of an earlier one', () => {
  const [y, z] = [real('y'), real('z')];
  const cost = abs(y.sub('3.3232')).add(z.add(2).pow(2)).sub(17);
  for (const second of [y, z, y.neg()]) {
    const solver = new Solver({ delta: '1e-9', seed: 71 });
    solver.assert(y.ge('3.3232'), z.gt(-4), z.le(-2));
    solver.minimize(cost);
    solver.minimize(second);
    const { model, objectives } = solver.check();
    expect(model.enclose(cost).upper.compare(objectives[0].upper)).toBeLessThanOrEqual(0);
    expect(objectives[0].upper.toNumber()).toBeCloseTo(-17, 7);
  }
});
