import { Real } from '@ksmt/exact-real';
import { abs, atan, cos, exp, floor, ite, log, max, Random, real, sin, sqrt, tanh, type Span } from '@ksmt/terms';
import { describe, expect, it } from 'vitest';
import { Field, integrate, Simulation, solutionOf } from '../src/index.js';

const [x, y, z] = ['x', 'y', 'z'].map((name) => real(name));
const width = ([lower, upper]: Span): number => upper - lower;
const rotation = new Field([
  [x, y],
  [y, x.neg()],
]);

function expectAround(span: Span | undefined, value: number, widest: number, rounding = 0): void {
  expect(span?.[0]).toBeLessThanOrEqual(value + rounding);
  expect(span?.[1]).toBeGreaterThanOrEqual(value - rounding);
  expect(width(span as Span)).toBeLessThan(widest);
}

describe('closed forms', () => {
  it.each([
    ['x', x, 1, 2, Math.exp(2)],
    ['x²', x.pow(2), 1, 0.875, 8],
    ['1/x', x.pow(-1), 1, 4, 3],
    ['√x', sqrt(x), 1, 2, 4],
    ['x^1.5', x.pow(1.5), 1, 1, 4],
    ['exp(-x)', exp(x.neg()), 0, 9, Math.log(10)],
    ['x log x', x.mul(log(x)), 2, 1, 2 ** Math.E],
    ['cos² x', cos(x).pow(2), 0, 3, Math.atan(3)],
    ['tanh x', tanh(x), 1, 1, Math.asinh(Math.sinh(1) * Math.E)],
  ])('x′ = %s', (_, rate, start, time, value) => {
    expectAround(integrate(new Field([[x, rate]]), [start], time).end?.[0], value, 1e-11, 1e-15);
  });

  it('holds the value at a loose tolerance, where the remainder matters', () => {
    for (const tolerance of [1e-2, 1e-4, 1e-7]) {
      const { end, jacobian } = integrate(new Field([[x, x.pow(2)]]), [1], 0.75, { tolerance, jacobian: true });
      expectAround(end?.[0], 4, 3000 * tolerance);
      expectAround(jacobian?.[0][0], 16, 1e5 * tolerance);
    }
  });

  it('encloses an interval of times, and the tube', () => {
    const { end, tube } = integrate(rotation, [0, 1], [1, 2]);
    for (const value of [Math.sin(1), 1]) expectAround(end?.[0], value, 0.2);
    for (const value of [Math.cos(2), 1]) expectAround(tube[1], value, 1.5, 1e-15);
  });

  it('takes no time, and runs backwards', () => {
    expect(integrate(rotation, [[1, 2], 3], 0).end).toEqual([
      [1, 2],
      [3, 3],
    ]);
    expectAround(integrate(rotation.reversed, [0, 1], 1).end?.[0], -Math.sin(1), 1e-13);
  });
});

describe('wrapping', () => {
  it('turns a box for a long time without growing it', () => {
    const { end, jacobian } = integrate(
      rotation,
      [
        [0.99, 1.01],
        [-0.01, 0.01],
      ],
      100,
      { jacobian: true },
    );
    const exact = 0.02 * (Math.abs(Math.cos(100)) + Math.abs(Math.sin(100)));
    expectAround(end?.[0], Math.cos(100), 1.1 * exact);
    expect(width(end?.[0] as Span)).toBeGreaterThanOrEqual(exact);
    expectAround(jacobian?.[0][1], Math.sin(100), 1e-2);
  });

  it('follows Lorenz’s system', () => {
    const lorenz = new Field([
      [x, y.sub(x).mul(10)],
      [y, x.mul(z.neg().add(28)).sub(y)],
      [z, x.mul(y).sub(z.mul('8/3'))],
    ]);
    const simulated = new Simulation(lorenz, [15, 15, 36]).at(10) ?? [];
    const { end } = integrate(lorenz, [15, 15, 36], 10);
    for (const i of [0, 1, 2]) expectAround(end?.[i], simulated[i], 1e-6, 1e-9);
  });

  it('holds the solutions from the corners of a wide box', () => {
    const field = new Field([
      [x, y],
      [y, sin(x).neg().sub(y.mul(0.1))],
    ]);
    const { end } = integrate(
      field,
      [
        [0.95, 1.05],
        [-0.05, 0.05],
      ],
      3,
    );
    for (const corner of [
      [0.95, -0.05],
      [0.95, 0.05],
      [1.05, -0.05],
      [1.05, 0.05],
    ]) {
      new Simulation(field, corner).at(3)?.forEach((value, i) => expectAround(end?.[i], value, 0.5));
    }
  });
});

describe('against exact reals', () => {
  it('agrees with the solution to 70 bits', () => {
    const random = new Random(1);
    const number = (): number => Math.round(16 * random.next() - 8) / 8;
    for (const rate of [sin(x).mul(y), atan(y).sub(x.pow(3)), exp(x.mul(y).neg()), y.div(x.pow(2).add(1))]) {
      const field = new Field([
        [x, y.add(number())],
        [y, rate],
      ]);
      const start = [number(), number()];
      const { machine } = solutionOf(field, y);
      const value = machine(
        70,
        ...[0.5, ...start].map((given) => (bits: number) => Real.from(given).approximate(bits)),
      );
      expectAround(integrate(field, start, 0.5).end?.[1], value.toNumber(), 1e-12);
    }
  });
});

describe('fields that switch', () => {
  it('crosses a kink', () => {
    expectAround(integrate(new Field([[x, abs(x).add(1)]]), [-1], 2).end?.[0], Math.exp(2) / 2 - 1, 1e-9);
    expectAround(integrate(new Field([[x, max(x, 1)]]), [[-0.01, 0.01]], 2).end?.[0], Math.exp(1.01), 0.1);
  });

  it('crosses a jump', () => {
    const field = new Field([[x, ite(x.lt(1), 1, 3)]]);
    expectAround(integrate(field, [0], 2).end?.[0], 4, 1e-9);
    expect(new Simulation(field, [0]).at(2)?.[0]).toBeCloseTo(4, 6);
  });

  it('stops where a solution would slide', () => {
    const { stopped, reached, end } = integrate(new Field([[x, ite(x.lt(1), 1, -1)]]), [0], 2);
    expect([stopped, end]).toEqual(['switch', undefined]);
    expectAround([reached, 1], 1, 1e-6);
  });

  it('ignores a branch that is not taken', () => {
    expectAround(
      integrate(
        new Field([
          [x, ite(y.eq(1), log(x), 1)],
          [y, 0],
        ]),
        [-3, 0],
        1,
      ).end?.[0],
      -2,
      1e-12,
    );
  });
});

describe('where the solution ends', () => {
  it.each([
    ['blows up', x.pow(2), 1, 'growth'],
    ['reaches a root of 0', sqrt(x).mul(-2), 1, 'domain'],
    ['leaves a domain that cancels', log(x).mul(0).sub(1), 1, 'domain'],
    ['passes a pole that cancels', x.div(x).neg(), 1, 'domain'],
  ])('claims nothing once it %s', (_, rate, start, reason) => {
    const { stopped, reached, end } = integrate(new Field([[x, rate]]), [start], 2);
    expect([stopped, end]).toEqual([reason, undefined]);
    expectAround([reached, 1], 1, 1e-3);
  });

  it('does not pick one of many solutions', () => {
    expect(integrate(new Field([[x, sqrt(x)]]), [0], 1)).toMatchObject({ reached: 0, stopped: 'domain' });
  });

  it('gives up on a stiff system', () => {
    expect(integrate(new Field([[x, x.mul(-1e9)]]), [1], 1, { maxSteps: 50 })).toMatchObject({ stopped: 'steps' });
  });
});

it('names what is wrong with its input', () => {
  expect(
    () =>
      new Field([
        [x, 1],
        [x, 2],
      ]),
  ).toThrow("'x' has two equations");
  expect(() => new Field([[x, y]])).toThrow("'y' has no equation");
  expect(() => new Field([[x, floor(x)]])).toThrow("'floor' has no derivative");
  expect(() => integrate(rotation, [1], 1)).toThrow('2 variables, but the start has 1');
  expect(() => integrate(rotation, [1, NaN], 1)).toThrow('finite');
  expect(() => integrate(rotation, [1, 1], -1)).toThrow('not negative');
});
