import { Rational } from '@ksmt/linear';
import { describe, expect, test } from 'vitest';
import {
  abs,
  acos,
  and,
  asin,
  atan,
  atan2,
  bool,
  cos,
  cosh,
  exp,
  floor,
  int,
  Interpretation,
  ite,
  log,
  max,
  Meter,
  min,
  mod,
  num,
  or,
  pi,
  quotient,
  real,
  sin,
  sinh,
  sqrt,
  tan,
  tanh,
  toRational,
  truth,
  type Term,
} from '../src/index.js';

const [x, y, z] = ['x', 'y', 'z'].map(real);
const delta = toRational('0.001');

function model(values = {}, unspecified = () => Rational.ZERO) {
  const source = { number: (v) => toRational(values[v.name]), truth: (p) => values[p.name], unspecified };
  return new Interpretation(source, new Meter());
}

const holds = (formula, values = {}, slack = Rational.ZERO) => model(values).satisfies([formula], slack);

describe('exact values', () => {
  test.each<[string, Term, string | number]>([
    ['a square root', sqrt('9/4'), '3/2'],
    ['a cube root', num(27).pow('-2/3'), '1/9'],
    ['a root, squared', sqrt(2).mul(sqrt(2)), 2],
    ['a root of a sum, squared', sqrt(pi().add(1)).pow(2).sub(pi()), 1],
    ['a cube root, cubed', num(2).pow('1/3').pow(3), 2],
    ['sin π', sin(pi()), 0],
    ['sin -7π/6', sin(pi().mul('-7/6')), '1/2'],
    ['cos 2π/3', cos(pi().mul('2/3')), '-1/2'],
    ['tan -π/4', tan(pi().div(-4)), -1],
    ['asin -1', asin(-1).div(pi()), '-1/2'],
    ['acos -1', acos(-1).div(pi()), 1],
    ['acos √2/2', acos(sqrt(2).div(2)).div(pi()), '1/4'],
    ['atan2 on the cut', atan2(0, -3).div(pi()), 1],
    ['atan2 in the third quadrant', atan2(-2, -2).div(pi()), '-3/4'],
    ['atan2 on the axis', atan2(-2, 0).div(pi()), '-1/2'],
    [
      'inverses',
      cos(acos('-0.3'))
        .add(tan(atan(-5)))
        .add(exp(log(7)))
        .add(log(exp(2))),
      '3.7',
    ],
    ['symmetries', sin(-1).add(sin(1)).add(cosh(-2)).sub(cosh(2)).add(tanh(-3)).add(tanh(3)), 0],
    ['values at zero', sinh(0).add(cosh(0)).add(exp(0)).add(log(1)), 2],
    [
      'floors',
      floor(pi())
        .add(floor(pi().neg()))
        .add(floor(exp(10))),
      22025,
    ],
    ['equal terms', exp(sin(num(1).add(2))).sub(exp(sin(3))), 0],
    [
      'min, max and abs',
      min(pi(), 3)
        .add(max(sqrt(2), 2))
        .add(abs(num(3).sub(pi())))
        .sub(pi()),
      2,
    ],
    ['Euclidean division', quotient(-7, -2).mul(10).add(mod(-7, -2)), 41],
    ['0 to the 0', num(0).pow(0), 1],
    ['an integer power of a negative base', num(-2).pow(sqrt(9)), -8],
    ['a huge odd power of -1', num(-1).pow(10n ** 30n + 1n), -1],
    ['a domain edge', sqrt(sin(1).sub(sin(1))), 0],
  ])('%s', (_, term, value) => {
    const { lower, upper } = model().enclose(term);
    expect([`${lower}`, `${upper}`]).toEqual([`${toRational(value)}`, `${toRational(value)}`]);
  });
});

test.each([
  sqrt('-1e-300'),
  log(0),
  log(sin(pi())),
  asin('1.0000000000000000000001'),
  acos(pi().neg()),
  tan(pi().div(2)),
  tan(pi().mul('-3/2')),
  atan2(0, 0),
  num(0).pow(-1),
  num(0).pow('-1/2'),
  num(-8).pow('1/3'),
  num(-1).pow(pi()),
  log(-1).mul(0),
  sqrt(-1).pow(0),
  log(-1).sub(log(-1)),
  sqrt(-1).pow(2),
  min(1, log(0)),
  log(0).div(0),
  ite(log(0).gt(0), 1, 1),
])('undefined term %# is neither equal nor unequal to anything', (term) => {
  expect(model().enclose(term)).toBeUndefined();
  expect(holds(or(term.eq(0), term.ne(0), term.eq(0).not()), {}, delta)).toBe(false);
});

test('connectives are Kleene’s, and ite looks only at the branch that it takes', () => {
  const undefinedAtom = sqrt(x).gt(1);
  const at = model({ x: -1, p: true });
  expect(at.truthOf(or(undefinedAtom, x.lt(0)))).toBe(true);
  expect(at.truthOf(and(undefinedAtom, x.gt(0)))).toBe(false);
  expect(at.truthOf(and(undefinedAtom, bool('p')))).toBeUndefined();
  expect(at.truthOf(undefinedAtom.iff(undefinedAtom))).toBeUndefined();
  expect(at.truthOf(ite(undefinedAtom, truth(false), truth(false)))).toBeUndefined();
  expect(at.truthOf(ite(x.lt(0), x, sqrt(x)).eq(-1))).toBe(true);
  expect(at.truthOf(ite(bool('p').not(), undefinedAtom, x.lt(0).xor(bool('p'))))).toBe(false);
});

describe('slack', () => {
  test('applies to atoms that are non-linear as written, and to no others', () => {
    const values = { x: '1.0001', y: 1 };
    for (const term of [x.mul(y), abs(x), x.div(y), x.pow(1), x.add(pi().mul(0)), ite(y.gt(0), x, y.mul(y))]) {
      expect([holds(term.le(1), values, delta), holds(term.le(1), values)]).toEqual([true, false]);
    }
    for (const term of [
      x,
      x.mul(2).div(num(1).add(1)),
      mod(x, y.add(1)),
      ite(y.mul(y).gt(0), x, y),
      x.sub(floor(x)).add(1),
    ]) {
      expect(holds(term.le(1), values, delta)).toBe(false);
    }
  });

  test('keeps strictness at its edge', () => {
    const edge = (formula) => holds(formula, { x: '0.001' }, delta);
    expect([abs(x).le(0), abs(x).eq(0), abs(x).neg().ge(0), abs(x).gt(0).not()].map(edge)).not.toContain(false);
    expect([abs(x).lt(0), abs(x).neg().gt(0), abs(x).ge(0).not(), abs(x).neg().eq('1e-9')].map(edge)).not.toContain(
      true,
    );
  });

  test('lets a non-linear condition go either way', () => {
    const condition = x.mul(x).ge(2);
    const formula = y.eq(ite(condition, 1, 2));
    const at = model({ x: '1.414', y: 1 });
    expect([at.satisfies([formula], delta), at.truthOf(formula)]).toEqual([true, false]);
    expect(at.misses([formula], delta)).toEqual([{ atom: condition, by: toRational('0.000604') }]);
  });

  test('is reported only where it is needed', () => {
    const [needed, spare] = [sin(x).le(0), exp(x).le(1)];
    const misses = model({ x: '0.0005' }).misses([needed, or(spare, x.gt(0))], delta);
    expect(misses.map(({ atom }) => atom)).toEqual([needed]);
    expect(misses[0].by.toNumber()).toBeCloseTo(Math.sin(0.0005), 15);
  });
});

test('division by zero is a function of the dividend', () => {
  let proposals = 0;
  const at = model({ x: 2, y: 2, z: 0 }, () => Rational.of(++proposals));
  expect(at.truthOf(x.div(z).eq(y.div(0)))).toBe(true);
  expect(at.truthOf(sqrt(2).pow(2).div(z).eq(1))).toBe(true);
  expect(at.truthOf(x.div(z).eq(mod(x, z)))).toBe(false);
  expect(at.truthOf(x.div(z).eq(x.add(1).div(z)))).toBe(false);
  const disguisedTwo = sin(1).pow(2).add(cos(1).pow(2)).mul(2);
  expect(at.truthOf(disguisedTwo.div(z).eq(1))).toBe(true);
});

test('an integer variable must have an integer value', () => {
  expect(holds(int('n').gt(0), { n: '1/2' })).toBe(false);
});

test('precision grows as far as a question needs', () => {
  expect(holds(sin(x).lt(x), { x: '1e-300' })).toBe(true);
  expect(holds(exp(x).gt(1), { x: '-1e-300' })).toBe(false);
  expect(holds(sin(x).between('-0.8523', '-0.8522'), { x: '1e22' })).toBe(true);
  expect(holds(exp(pi().mul(sqrt(163))).lt(262537412640768744n))).toBe(true);
});

test('absurd sizes are refused or approximated, and deep terms need no stack', () => {
  expect(model().truthOf(exp(exp(exp(10))).gt(exp(exp(exp(9)))))).toBeUndefined();
  expect(model().enclose(num(10).pow(1e9))).toBeUndefined();
  expect(holds(num(10).pow(1e9).gt(num(9).pow(1e9)))).toBe(true);
  let [logistic, chain]: Term[] = [x, x];
  for (let step = 0; step < 60; step++) logistic = logistic.mul(num(1).sub(logistic)).mul('2.5');
  expect(holds(logistic.eq('0.6'), { x: '1/3' }, toRational('1e-15'))).toBe(true);
  for (let step = 0; step < 20_000; step++) chain = abs(chain.add(z).neg());
  expect(holds(chain.eq(20_000), { x: 0, z: 1 })).toBe(true);
});
