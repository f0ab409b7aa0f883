import { Rational } from '@ksmt/linear';
import { Meter, Random } from '@ksmt/terms';
import { describe, expect, it } from 'vitest';
import { isLargeSystem } from '../src/index.js';
import { Factors } from '../src/numeric/factors.js';
import { krawczyk } from '../src/proof/krawczyk.js';
import { problemOf, search } from './problems.js';

const range = (size) => Array.from({ length: size }, (_, i) => i);

/** One equation for each point of a grid, from its left neighbour, itself and its right neighbour. */
const grid = (size, equation) =>
  range(size)
    .map((i) => equation(i > 0 ? `x${i - 1}` : '0', `x${i}`, i + 1 < size ? `x${i + 1}` : '0'))
    .join(';');

function factorsOf(rows, tolerance = 0, meter = new Meter()) {
  const starts = new Int32Array(rows.length + 1);
  rows.forEach((row, i) => (starts[i + 1] = starts[i] + row.length));
  const columns = Int32Array.from(rows.flat(), ([column]) => column);
  const entries = Float64Array.from(rows.flat(), ([, entry]) => entry);
  return new Factors({ starts, columns, entries }, rows.length, tolerance, meter);
}

describe('sparse factors', () => {
  const banded = (size, random) =>
    range(size).map((i) => [i - 2, i, i + 1].filter((j) => j >= 0 && j < size).map((j) => [j, random.next() - 0.5]));

  it('solve, and bound the inverse', () => {
    const random = new Random(1);
    for (let trial = 0; trial < 50; trial++) {
      const rows = banded(12, random);
      const [factors, vector] = [factorsOf(rows), rows.map(() => random.next() - 0.5)];
      const [x, bound] = [factors.solve(vector), factors.bound(vector.map(Math.abs))];
      for (const [i, row] of rows.entries()) {
        expect(row.reduce((total, [j, entry]) => total + entry * x[j], 0)).toBeCloseTo(vector[i], 6);
        expect(Math.abs(x[i])).toBeLessThanOrEqual(bound[i] * (1 + 1e-12));
      }
    }
  });

  it('leave out a row that the others give', () => {
    const dense = [
      [0.1, 0.2, 0.3],
      [0.4, 0.5, 0.6],
      [0.7, 0.8, 0.9],
    ];
    const rows = dense.map((row) => [...row.entries()]);
    expect(factorsOf(rows, 1e-10).pivots).toHaveLength(2);
  });

  it('take work in proportion to the length of a band', () => {
    const [short, long] = [100, 1000].map((size) => {
      const meter = new Meter();
      factorsOf(banded(size, new Random(2)), 0, meter);
      return meter.spent;
    });
    expect(long).toBeLessThan(12 * short);
  });
});

it("Krawczyk's test by factors passes only boxes that hold a zero", () => {
  // The only zeros are (1, 2) and (-1, -2).
  const { graph, constraints, variables, meter } = problemOf('x*y = 2; 2*x = y');
  const [equations, unknowns, random] = [constraints.map(({ term }) => term), [...variables.values()], new Random(3)];
  let passed = 0;
  for (let trial = 0; trial < 500; trial++) {
    const offsets = unknowns.map(() => 0.06 * (random.next() - 0.5));
    const scales = unknowns.map(() => 0.005 + 0.15 * random.next());
    const centre = new Map(unknowns.map((variable, j) => [variable, Rational.fromNumber(1 + j + offsets[j])]));
    if (!krawczyk(graph, { equations, unknowns, scales, inverse: factorsOf([]) }, centre, 0, meter)) continue;
    passed++;
    for (const j of [0, 1]) expect(Math.abs(offsets[j])).toBeLessThan(scales[j]);
  }
  expect(passed).toBeGreaterThan(10);
});

describe('a large system', () => {
  const diffusion = (heat) => grid(60, (a, x, b) => `${a} - 2*${x} + ${b} + ${heat}*exp(${x})/3721 = 0`);
  const broyden = grid(100, (a, x, b) => `(3 - 2*${x})*${x} - ${a} - 2*${b} + 1 = 0`);

  it.each([
    ['of diffusion', diffusion(1)],
    ['of waves', grid(60, (a, x, b) => `${a} - ${x} + ${b} + ${x}^3/100 = 0.1`)],
    ['of polynomials', broyden],
    ['with an equation to spare', `${broyden}; (3 - 2*x0)*x0 - 2*x1 + (3 - 2*x1)*x1 - x0 - 2*x2 + 2 = 0`],
  ])('%s has a proved solution', (_, text) => {
    expect(search(text, { effort: 2e6 }).kind).toBe('proved');
  });

  it.each([
    ['past its turning point', diffusion(3.6)],
    ['with an equation that just misses', `${broyden}; (3 - 2*x0)*x0 - 2*x1 + 1 = 1e-60`],
  ])('%s has none', (_, text) => {
    expect(search(text, { effort: 1e5, delta: '0' }).kind).toBeUndefined();
  });

  it('is not a chain of definitions', () => {
    const chain = range(30).map((i) => `x${i + 1} = x${i}^2 - 1`);
    const isLarge = (text) => isLargeSystem(problemOf(text).constraints, new Meter());
    expect([chain.join(';'), broyden].map(isLarge)).toEqual([false, true]);
  });
});
