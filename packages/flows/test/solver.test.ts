import { abs, and, bool, cos, exists, forall, int, ite, max, not, or, real, sin, Solver, sqrt } from '@ksmt/core';
import type { Formula, Model, Options, Result, Term } from '@ksmt/core';
import { Field, solutionOf } from '@ksmt/ode';
import { describe, expect, it } from 'vitest';
import { defineFlow, trajectoryOf } from '../src/index.js';

const [x, v, x0, v0, x1, v1, t, k] = 'x v x0 v0 x1 v1 t k'.split(' ').map((name) => real(name));
const decay = defineFlow('decay', [[x, x.neg()]]);
const spring = defineFlow('spring', [
  [x, v],
  [v, x.neg()],
]);
const swing = spring.integral({ start: [0, 1], duration: t, end: [x1, v1] });

function check(formulas: readonly Formula[], options: Options = {}): Result {
  const solver = new Solver({ timeout: 60, ...options });
  solver.assert(...formulas);
  return solver.check();
}

const statusOf = (...formulas: Formula[]): string => check(formulas).status;

function modelOf(...formulas: Formula[]): Model {
  const result = check(formulas);
  expect(result.status).toBe('sat');
  return (result as { model: Model }).model;
}

function expectSolution(model: Model, variable: typeof x, value: number): void {
  const { lower, upper } = model.box(variable);
  expect(model.value(variable).toNumber()).toBeCloseTo(value, 10);
  expect(lower.toNumber()).toBeLessThanOrEqual(value + 1e-15);
  expect(upper.toNumber()).toBeGreaterThanOrEqual(value - 1e-15);
}

const along = (rate: Term, start: Term | number, duration: Term | number): Formula =>
  defineFlow('f', [[x, rate]]).integral({ start: [start], duration, end: [x1] });

describe('proved solutions', () => {
  it('follows a flow', () => {
    const model = modelOf(decay.integral({ start: [1], duration: 1, end: [x1] }));
    expect(model.approximate).toBe(true);
    expectSolution(model, x1, Math.exp(-1));
  });

  it('solves a guard for the duration, with or without bounds', () => {
    expectSolution(modelOf(decay.integral({ start: [2], duration: t, end: [1] })), t, Math.LN2);
    expectSolution(modelOf(swing, x1.eq(0), t.between(4, 7)), t, 2 * Math.PI);
  });

  it('solves for a start, and for a parameter', () => {
    expectSolution(modelOf(decay.integral({ start: [x0], duration: 1, end: [1] })), x0, Math.E);
    expectSolution(modelOf(along(x.mul(k), 1, 2), x1.eq(3), k.between(-1, 1)), k, Math.log(3) / 2);
  });

  it('solves a boundary value problem', () => {
    const model = modelOf(spring.integral({ start: [0, v0], duration: t, end: [3, 4] }), t.le(3), v0.between(0, 10));
    expectSolution(model, v0, 5);
    expectSolution(model, t, Math.atan2(3, 4));
  });

  it('meets a guard between two ends exactly, and a curved one within 1e-20', () => {
    const model = modelOf(swing, x1.eq(v1), t.le(2));
    expect(model.value(x1)).toEqual(model.value(v1));
    expectSolution(modelOf(swing, x1.pow(2).eq(v1), t.le(2)), v1, (Math.sqrt(5) - 1) / 2);
  });

  it('finds a narrow window', () => {
    const model = modelOf(
      along(x.mul(k), x0, t),
      x0.between(1, 2),
      k.between(0, 3),
      t.between(1.9, 2.1),
      x1.between(27.4, 27.4001),
    );
    const [start, rate, time] = [x0, k, t].map((variable) => model.value(variable).toNumber());
    expect(start * Math.exp(rate * time)).toBeCloseTo(27.40005, 3);
  });

  it('takes an integer start, and solves unrelated constraints beside the flow', () => {
    const n = int('n');
    const model = modelOf(
      decay.integral({ start: [n], duration: 1, end: [x1] }),
      n.between(0, 50),
      x1.between(7, 7.5),
      cos(k).eq(k),
    );
    expect(model.value(n).toString()).toBe('20');
    expectSolution(model, k, 0.7390851332151607);
  });

  it('is exact where the flow is a polynomial, or takes no time', () => {
    const fall = defineFlow('fall', [
      [x, v],
      [v, -10],
    ]);
    const landing = fall.integral({ start: [5, 0], duration: t, end: [x1, v1] });
    expect(
      modelOf(landing, x1.eq(0), fall.always(x1.ge(0)))
        .value(v1)
        .toString(),
    ).toBe('-10');
    expect(modelOf(decay.integral({ start: [1], duration: t, end: [1] })).approximate).toBe(false);
  });

  it('crosses kinks and jumps', () => {
    expectSolution(modelOf(along(max(x, 1), 0, 2)), x1, Math.E);
    expectSolution(modelOf(along(ite(x.lt(1), 1, 3), 0, 2)), x1, 4);
    expect(statusOf(along(abs(x).add(1), x0, 2), x0.between(-1, -0.9), x1.gt(4))).toBe('unsat');
  });
});

describe('refutations', () => {
  it('bounds the end, the duration and the start', () => {
    expect(statusOf(swing, t.le(20), x1.gt(1.001))).toBe('unsat');
    expect(statusOf(swing, t.between(0.1, 3.1), x1.eq(0))).toBe('unsat');
    expect(statusOf(decay.integral({ start: [x0], duration: 1, end: [x1] }), x1.between(1, 2), sin(x0).gt(0.5))).toBe(
      'unsat',
    );
    expect(statusOf(swing, t.lt(0))).toBe('unsat');
  });

  it('splits a wide box, and uses constraints between the ends', () => {
    expect(statusOf(along(x.mul(x.neg().add(1)), x0, 3), x0.between(0.1, 3), x1.gt(1.04))).toBe('unsat');
    expect(statusOf(swing, t.le(7), x1.add(v1).gt(1.42))).toBe('unsat');
  });

  it('gives a δ-point where the trajectory only touches its goal', () => {
    const result = check([swing, t.le(3), x1.ge(1)], { refine: false });
    expect(result).toMatchObject({ status: 'delta-sat', misses: [{ atom: { op: 'predication' } }] });
  });
});

describe('invariants', () => {
  it('hold between the ends', () => {
    expect(statusOf(swing, t.eq(3), spring.always(x1.le(0.999)))).toBe('unsat');
    expect(statusOf(swing, t.eq(3), spring.always(x1.le(1.001)))).toBe('sat');
    expect(statusOf(swing, t.eq(3), spring.always(or(x1.le(0.5), v1.gt(0.1), v1.lt(-0.1))))).toBe('unsat');
    expect(statusOf(swing, t.eq(3), spring.always(or(x1.le(0.5), v1.gt(-0.9))))).toBe('sat');
  });

  it('are not taken to hold where the trajectory breaks them between any two samples', () => {
    expect(check([swing, t.eq(3), spring.always(x1.lt(1))], { refine: false }).status).toBe('delta-sat');
  });

  it('end a flow at its first guard, and so bound an unbounded time or a blow-up', () => {
    expectSolution(modelOf(swing, x1.eq(0), t.gt(0), spring.always(x1.ge(0))), t, Math.PI);
    expect(statusOf(swing, t.gt(4), spring.always(x1.ge(0)))).toBe('unsat');
    const explosion = defineFlow('explosion', [[x, x.pow(2)]]);
    expect(
      statusOf(explosion.integral({ start: [1], duration: t, end: [x1] }), explosion.always(x1.le(100)), x1.lt(0)),
    ).toBe('unsat');
  });

  it('keep a decaying quantity positive', () => {
    expect(statusOf(decay.integral({ start: [1], duration: 200, end: [x1] }), decay.always(x1.ge(0)))).toBe('sat');
  });

  it('say nothing without their integral', () => {
    expect(statusOf(swing, t.eq(3), decay.always(x1.le(0.5)), spring.always(k.lt(k)), spring.always(bool('b')))).toBe(
      'sat',
    );
  });

  it('bind an integral that is true by chance', () => {
    const twin = defineFlow('twin', [
      [x, v],
      [v, x.neg()],
    ]);
    const either = or(swing, twin.integral({ start: [0, 1], duration: t, end: [x1, v1] }));
    expect(['unknown', 'unsat']).toContain(check([either, t.eq(3), twin.always(x1.le(0.5))], { timeout: 1 }).status);
  });
});

describe('what cannot be decided', () => {
  it.each([
    ['grows without bound', x.pow(2), 1],
    ['domain', sqrt(x).mul(-2), 1],
    ['jump', ite(x.lt(1), 1, -1), 0],
  ])('says why: %s', (reason, rate, start) => {
    expect(check([along(rate, start, 2)])).toMatchObject({
      status: 'unknown',
      detail: expect.stringContaining(reason),
    });
  });

  it('refuses an atom that may have to be false', () => {
    for (const formula of [
      not(swing),
      swing.iff(bool('b')),
      ite(swing, 1, 0).gt(0),
      forall([t], swing),
      not(spring.always(x1.le(1))),
    ]) {
      expect(() => check([formula])).toThrow('cannot stand under a negation');
    }
    expect(
      statusOf(not(not(swing)), exists([k], decay.integral({ start: [k], duration: 1, end: [x1] })), t.eq(1)),
    ).toBe('sat');
  });

  it('names what is wrong with a flow', () => {
    expect(() =>
      defineFlow('f', [
        [x, 1],
        [x, 2],
      ]),
    ).toThrow("'x' has two equations");
    expect(() => spring.integral({ start: [0], duration: 1, end: [x1, v1] })).toThrow(
      'spring has 2 equations, but the start has 1',
    );
  });
});

describe('hybrid systems', () => {
  const [heating, cooling] = [
    defineFlow('heating', [[x, x.neg().add(30).div(10)]]),
    defineFlow('cooling', [[x, x.div(-10)]]),
  ];
  const at = (step: number): typeof x => real(`x_${step}`);
  const thermostat = (steps: number): Formula[] => [
    at(0).between(19, 21),
    ...Array.from({ length: steps }, (_, i) => {
      const passage = { start: [at(i)], duration: 1, end: [at(i + 1)] };
      return or(and(at(i).le(20), heating.integral(passage)), and(at(i).gt(20), cooling.integral(passage)));
    }),
  ];

  it('refutes every path of modes, or finds one', () => {
    expect(statusOf(...thermostat(6), at(6).lt(18))).toBe('unsat');
    const formulas = [...thermostat(6), at(6).lt(18.2)];
    const model = modelOf(...formulas);
    const segments = trajectoryOf(formulas, model);
    expect(segments.map(({ flow }) => flow)).toEqual(
      segments.map(({ states }) => (states[0][0] <= 20 ? 'heating' : 'cooling')),
    );
    expect(segments.at(-1)?.times.at(-1)).toBe(6);
    expect(segments.at(-1)?.states.at(-1)?.[0]).toBeCloseTo(model.value(at(6)).toNumber(), 9);
  });

  it('forgets what is popped, and names the core', () => {
    const solver = new Solver();
    const [long, short, low] = [t.le(5), t.le(3), x1.lt(-0.5)];
    solver.assert(swing);
    solver.push();
    solver.assert(spring.always(x1.le(0.5)));
    expect(solver.check({ assuming: [long, low] }).status).toBe('unsat');
    solver.pop();
    expect(solver.check({ assuming: [long, low] }).status).toBe('sat');
    expect(solver.check({ assuming: [short, k.gt(0), low] })).toEqual({ status: 'unsat', core: [short, low] });
  });
});

it('decides a flow by Algorithm 2, as a computable function', () => {
  const after = solutionOf(new Field([[x, x.neg()]]), x);
  const statusAt = (delta: string, ...formulas: Formula[]): string =>
    check(formulas, { linearisation: 'local', delta }).status;
  expect(statusAt('0.01', t.between(0, 1), after(t, 1).lt(0.2))).toBe('unsat');
  // 1/e is 0.36787944117144232159…, and doubles cannot tell.
  expect(statusAt('1e-21', t.eq(1), after(t, 1).lt('0.36787944117144232158'))).toBe('unsat');
  expect(statusAt('1e-21', t.eq(1), after(t, 1).lt('0.36787944117144232160'))).toBe('sat');
});
