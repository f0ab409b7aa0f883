import { Random } from '@ksmt/terms';
import { describe, expect, it } from 'vitest';
import { refuteByPolynomials } from '../src/polynomials/index.js';
import { createBench } from './notation.js';

/** Whether the hypotheses were refuted. A proof must pass the checker, and use nothing else. */
function isRefuted(text: string, limit = 2_000_000): boolean {
  const bench = createBench();
  const hypotheses = bench.read(text);
  const step = refuteByPolynomials(bench, hypotheses, limit);
  if (!step) return false;
  expect(bench.faults(step), text).toEqual([]);
  const strangers = step.clause.filter((literal) => !hypotheses.includes(bench.terms.not(literal)));
  expect(strangers, text).toEqual([]);
  return true;
}

describe('refuteByPolynomials', () => {
  it.each([
    ['a product of signs', '(> x 0) (< y 0) (>= (* x y) 0)'],
    ['an identity', '(not (= (^ (+ x y) 2) (+ (^ x 2) (* 2 x y) (^ y 2))))'],
    ['a zero product', '(= (* x y) 0) (not (= x 0)) (> y 0)'],
    ['an equation with a coefficient of either sign', '(= (* x y) 1) (= (* x z) 1) (> y z)'],
    ['a double root', '(< (+ (^ x 4) (* -4 (^ x 2)) 4) 0)'],
    ['a shared irrational root', '(= (* (- (^ x 2) 2) (- x 5)) 0) (< x 4) (> (* (- (^ x 2) 2) (+ (^ x 2) x 3)) 0)'],
    ['a narrow gap', '(= (^ x 3) 2) (> x 1259921049895/1000000000000)'],
    ['a zero at a corner', '(> x 0) (<= x 1) (>= y 0) (<= y 1) (<= (+ x y (* -1/2 x x) (* -1/3 x y)) 0)'],
    ['bounds by way of another variable', '(> y x) (>= x 1/10) (< y 1) (<= (- (^ y 2) (^ y 5)) 0)'],
    ['a transitive product', '(> (* x y) z) (> (* z u) v) (> u 0) (< (* x y u) v)'],
    ['a sum of squares', '(> (+ (* x y) (* y z) (* z x)) (+ (^ x 2) (^ y 2) (^ z 2)))'],
    ['its case of equality', '(= (+ (* x y) (* y z) (* z x)) (+ (^ x 2) (^ y 2) (^ z 2))) (not (= x y))'],
    ['the means of three', '(>= x 0) (>= y 0) (>= z 0) (> (* 27 x y z) (^ (+ x y z) 3))'],
    [
      "Schur's inequality",
      '(>= x 0) (>= y 0) (>= z 0) (< (+ (* x (- x y) (- x z)) (* y (- y x) (- y z)) (* z (- z x) (- z y))) 0)',
    ],
    ['a reciprocal', '(> x 0) (< (+ x (inv x)) 2)'],
    ['square roots', '(>= x 0) (>= y 0) (> (sqrt (+ x y)) (+ (sqrt x) (sqrt y)))'],
    [
      'the triangle inequality',
      '(> (sqrt (+ (^ (+ x u) 2) (^ (+ y v) 2))) (+ (sqrt (+ (^ x 2) (^ y 2))) (sqrt (+ (^ u 2) (^ v 2)))))',
    ],
    ['integers', '(> i 0) (> j 0) (< (* i j) i)'],
  ])('refutes %s', (_, text) => expect(isRefuted(text)).toBe(true));

  it('leaves a single solution alone', () => {
    expect(isRefuted('(>= (* 2 x y) (+ (^ x 2) (^ y 2))) (= (^ x 2) 2)', 200_000)).toBe(false);
  });

  it('gives only proofs that check, on random systems', () => {
    const random = new Random(7);
    const pick = <T>(...items: T[]): T => items[random.below(items.length)];
    const factor = (): string => pick('x', 'y', 'z', 'x', 'y', 'i', '(- x 1)', '(+ x y)', '(- y z)', '(- (^ x 2) 2)');
    const monomial = (): string =>
      `(* ${pick(1, 1, -1, 2, -3)} ${pick(factor, factor, () => '1')()} ${pick(factor(), '1')})`;
    const atom = (): string =>
      `(${pick('<', '<=', '=', '>=', '>')} (+ ${monomial()} ${pick(monomial(), '0')}) ${monomial()})`;
    const literal = (): string => pick(atom(), atom(), `(not ${atom()})`);
    const systems = Array.from({ length: 60 }, () => Array.from({ length: 9 }, literal).join(' '));
    expect(systems.filter((text) => isRefuted(text, 12_000)).length).toBeGreaterThan(20);
  });
});
