import { Rational } from '@ksmt/linear';
import { describe, expect, it } from 'vitest';
import { findWitnesses, polish } from '../src/index.js';
import { problemOf, run, search } from './problems.js';

const range = (count) => Array.from({ length: count }, (_, i) => i);

/** Unit vectors that are pairwise at least 1 apart. */
function kissing(dimension, count) {
  const squares = (of) =>
    range(dimension)
      .map((d) => `(${of(d)})^2`)
      .join(' + ');
  const apart = (p) => range(p).map((q) => `${squares((d) => `x${p}_${d} - x${q}_${d}`)} >= 1`);
  return range(count)
    .flatMap((p) => [`${squares((d) => `x${p}_${d}`)} = 1`, ...apart(p)])
    .join(';');
}

describe('finds an exact solution', () => {
  it.each([
    ['in an interior', 'x*y > 1; x + y < 3; x > 0'],
    ['in a thin interior', 'x^2 > 2; x^2 < 2.00000000001'],
    ['in an interior that doubles cannot see', 'x^2 > 2 + 1e-40; x^2 < 2 + 2e-40'],
    ['at a double root', 'x^2 - 2*x*y + y^2 <= 0; x > 3'],
    ['at a zero of high order', '(x + y + z - 1)^6 = 0; x*y > 5'],
    ['on an axis', 'x*y = 0; x + y > 1'],
    ['at a corner', 'x*y >= 1; x <= 1; y <= 1; x >= 0'],
    ['where curves touch', 'x*y >= 49/9; x + y <= 14/3; x > 0'],
    ['at the edge of a domain', 'asin(x) + sqrt(x - 1) > 1; x >= 1; x <= 1'],
    ['of an equation that is linear in one variable', 'x^3*y + y = 7*x^2 + 1; x > 1.234; x < 1.235'],
    ['of a rational root', '1009*x^3 = 1009*(1234/1009)^3'],
    ['of linear equations among non-linear constraints', '3*x + 7*y = 1; 11*y - 13*z = 2; x*y*z > 5'],
    ['on a circle', 'x^2 + y^2 = 1; x > 0.31; x < 0.32'],
    ['on an ellipsoid', '2*x^2 + 3*y^2 + 5*z^2 = 5; x > 0.3; y > 0.4; z > 0.5'],
    ['of a degenerate bilinear system', 'a*x = b*y; a*y = b*x; a*x + b*y >= 3; x - y >= 0; a > 0; a*z = b*z + x - y'],
    ['off a disequality', 'x*y != 0; x^2 + y^2 < 1e-6; x != y'],
    ['in integers', 'm*n = 91; m > 1; n > m'],
    ['in integers and reals', 'n*x = 7; x > 0.3; x < 0.35; n^2 > 450'],
    ['far away', 'exp(x + 40000000000) > 2; exp(x + 40000000000) < 3'],
    ['at mixed scales', 'a*b^3 = 1e-20*c; c > 500; c < 1000; b > 1e-6; b < 2e-6; d = a*b*1e-6; d > 1e-12'],
    ['from outside a domain', 'log(x - 50) > 1; x > 50'],
    ['of independent parts', 'x^2 = 4; y^3 < -5; z > 2; u*v = 6; sin(1) > 0.8'],
    ['of a packing', kissing(3, 11)],
  ])('%s', (_, text) => {
    expect(search(text).kind).toBe('exact');
  });

  it('with short values', () => {
    const { value } = search('x*y > 1; x > 0; x < 10; z^2 > 3');
    for (const name of 'xyz') expect(value(name).bitLength()).toBeLessThan(10);
  });
});

describe('δ-points', () => {
  it('are reported, ever nearer, where there is no solution', () => {
    const problem = problemOf('x*y = 1; x + 3*y = 0.0001 + z; exp(z) = 0');
    const found = run(findWitnesses(problem), problem, 50_000);
    expect(found.length).toBeGreaterThan(1);
  });

  it('use the slack in the units of the constraint', () => {
    expect(search('x*y >= 0.0008; x > 0; y > 0; x + y <= 0.001', { effort: 20_000 }).kind).toBe('near');
    expect(search('x*y >= 0.0011; x > 0; y > 0; x + y <= 0.001', { effort: 20_000 }).kind).toBeUndefined();
  });

  it('are not reported when δ is zero', () => {
    expect(search('x^2 < 0', { delta: '0', effort: 20_000 }).kind).toBeUndefined();
  });

  it('never miss a linear constraint', () => {
    expect(search('x*y > 0; x + y < 1e-9; x + y > 2e-9', { effort: 20_000 }).kind).toBeUndefined();
  });
});

describe('polish', () => {
  const polished = (text, values) => {
    const problem = problemOf(text);
    const start = new Map(Object.entries(values).map(([name, x]) => [problem.variables.get(name), Rational.parse(x)]));
    const [witness] = run(polish(problem, start), problem, Infinity);
    return { kind: witness?.kind, x: witness?.point.get(problem.variables.get('x')) };
  };

  it('stays near the start', () => {
    const { kind, x } = polished('sin(x) = 0.5', { x: '13.1' });
    expect(kind).toBe('proved');
    expect(x.toNumber()).toBeCloseTo((25 * Math.PI) / 6, 12);
  });

  it('keeps an exact solution that doubles cannot hold', () => {
    expect(polished('(x - 1 - 1e-50)^2 * exp(x) <= 0', { x: `1.${'0'.repeat(49)}1` }).kind).toBe('exact');
  });

  it('repairs the linear constraints of a δ-point', () => {
    expect(polished('x*y > 1; x + y = 2', { x: '1.0001', y: '1.0002' }).kind).toBe('near');
  });

  it('copes with values beyond the doubles', () => {
    expect(polished('y >= 1e400; y != x + 1e400; x^2 < 0', { x: '0.001', y: '1e400' }).kind).toBe('near');
  });

  it('ends empty-handed far from any solution', () => {
    expect(polished('x^2 + 1 < 0', { x: '3' }).kind).toBeUndefined();
  });
});

it('gives the same witness for the same seed', () => {
  const [first, second] = range(2).map(() => search(kissing(2, 5), { seed: 7 }));
  expect([first.value('x3_1').toString(), first.spent]).toEqual([second.value('x3_1').toString(), second.spent]);
});

it('pauses often on a problem that it cannot solve', () => {
  const problem = problemOf(kissing(2, 9));
  let last = 0;
  for (const witness of findWitnesses(problem)) {
    expect(witness).toBeUndefined();
    expect(problem.meter.spent - last).toBeLessThan(10_000);
    if ((last = problem.meter.spent) > 100_000) break;
  }
});
