/** Each operation on points holds the exact result, which a lost rounding or remainder would leave out. */
import { Rational } from '@ksmt/linear';
import { Random, real } from '@ksmt/terms';
import { expect, it } from 'vitest';
import { boxOf, dot, horner, plus, type Box } from '../src/boxes.js';
import { Field } from '../src/index.js';
import { frameOf } from '../src/validated/frame.js';

const random = new Random(1);
const draw = (count: number): number[] =>
  Array.from({ length: count }, () => (random.next() - 0.5) / (random.next() + 0.01));
const exact = (value: number): Rational => Rational.fromNumber(value);

function expectHolds(box: Box, index: number, value: Rational): void {
  expect(box[2 * index]).toBeLessThanOrEqual(value.roundDown());
  expect(box[2 * index + 1]).toBeGreaterThanOrEqual(value.roundUp());
  expect(box[2 * index + 1] - box[2 * index]).toBeLessThan(1e-9 * (1 + Math.abs(value.toNumber())));
}

it('adds, and sums products', () => {
  for (let i = 0; i < 100; i++) {
    const [a, b, result] = [draw(5), draw(5), new Float64Array(2)];
    dot(result, 0, 5, boxOf(a), 0, 2, boxOf(b), 0, 2);
    expectHolds(
      result,
      0,
      a.reduce((sum, x, k) => sum.add(exact(x).mul(exact(b[k]))), Rational.ZERO),
    );
    expectHolds(plus(boxOf(a), boxOf(b)), 0, exact(a[0]).add(exact(b[0])));
  }
});

it('evaluates polynomials', () => {
  for (let i = 0; i < 300; i++) {
    const [coefficients, time] = [[0, ...draw(1 + (i % 8))], random.next() / 0.7];
    const value = coefficients.reduceRight((sum, c) => sum.mul(exact(time)).add(exact(c)), Rational.ZERO);
    expectHolds(
      horner(
        coefficients.map((c) => boxOf([c])),
        time,
        time,
      ),
      0,
      value,
    );
  }
});

it('expands a solution', () => {
  const x = real('x');
  expectHolds(new Field([[x, '1/10']]).values(boxOf([0])), 0, Rational.of(1, 10));
  for (const start of draw(50)) {
    let coefficient = exact(start);
    for (const [k, box] of new Field([[x, x]]).expand(boxOf([start]), 7).entries()) {
      expectHolds(box, 0, coefficient);
      coefficient = coefficient.div(Rational.of(k + 1));
    }
  }
});

it('inverts a frame', () => {
  for (let i = 0; i < 50; i++) {
    const { axes, inverse } = frameOf(boxOf(draw(4)), Float64Array.of(0, 1, 0, 2));
    const [a, b, c, d] = [0, 2, 4, 6].map((at) => exact(axes[at]));
    [d, b.neg(), c.neg(), a].forEach((entry, k) => expectHolds(inverse, k, entry.div(a.mul(d).sub(b.mul(c)))));
  }
});
