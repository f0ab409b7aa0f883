import { describe, expect, it } from 'vitest';
import { refuteByBoxes, refuteInParts } from '../src/boxes/refute.js';
import { stepsOf } from '../src/proof/step.js';
import { createBench } from './notation.js';

const within = (names: string, low: number, high: number): string =>
  [...names].map((name) => `(>= ${name} ${low}) (<= ${name} ${high})`).join(' ');

const WAVES = `${within('xy', -3, 3)} (> (+ (* (sin x) (cos y)) (* (cos x) (sin y))) 1.001)`;

describe('refuteByBoxes', () => {
  it.each([
    ['a value at a point', '(>= (exp 1) 2.718281828459047)'],
    ['a range', '(>= x 1) (<= x 2) (> (log x) 0.69314718056)'],
    ['a tangent on the whole line', '(< (exp x) (- (* 2.718281828 x) 0.00000001))'],
    ['a tangent near a pole', '(> x 0) (> (log x) (- (* 0.5 x) 0.3068528))'],
    ['a tangent that touches', '(< (exp x) (+ 1 x))'],
    ['the sine below its argument', '(>= x 0) (> (sin x) x)'],
    ['a maximum along a line', WAVES],
    ['a disc and a half-plane', '(<= (+ (* x x) (* y y)) 1) (>= (+ x y) 1.4143)'],
    ['a chain of definitions', '(= y (sin x)) (= z (* y y)) (= u (- y z)) (> u 0.2501) (>= x -4) (<= x 4)'],
    ['a variable that is pinned', '(= x 2) (= y (exp x)) (> y 7.39)'],
    ['two curves', `${within('xy', -2, 2)} (= (+ (* x x) (* y y)) 1) (= (* x y) 0.501)`],
    ['integers', `${within('ij', 1, 40)} (= (* i i) (* 2 j j))`],
    ['a disequality', '(not (= i 0)) (< (* i i) 1)'],
    ['jumps', `${within('x', 0, 5)} (> (- (* x x) (* (floor x) (floor x))) 9.1)`],
    ['corners', `${within('xy', -1, 1)} (> (- (max x y) (min x y)) (+ (abs (- x y)) 0.01))`],
    ['angles', `${within('xy', 1, 2)} (> (+ (atan2 x y) (atan2 y x)) 1.5709)`],
    ['a term of another kind', '(> (sin (ite p x y)) 1.5)'],
  ])('proves %s', (_, text) => {
    const bench = createBench();
    const hypotheses = bench.read(text);
    const step = refuteByBoxes(bench, hypotheses, 1e6);
    expect(step && bench.faults(step)).toEqual([]);
    expect(hypotheses.map((each) => bench.terms.not(each))).toEqual(expect.arrayContaining([...(step?.clause ?? [])]));
  });

  it.each([
    '(<= (exp x) (+ 1 x))',
    '(>= x 0) (<= x 1) (<= (inv x) 0.5)',
    '(<= (+ (* x x) (* y y)) 1) (>= (+ x y) 1.4142)',
    `${within('ij', 1, 40)} (= (* i i) (+ 1 (* 2 j j))) (> i 3)`,
  ])('gives up on %s, long before its limit', (text) => {
    const bench = createBench();
    expect(refuteByBoxes(bench, bench.read(text), 1e7)).toBeUndefined();
    expect(bench.meter.spent).toBeLessThan(1e5);
  });

  it('stops at its limit', () => {
    const bench = createBench();
    expect(refuteByBoxes(bench, bench.read(WAVES), 1000)).toBeUndefined();
    expect(bench.meter.spent).toBeLessThan(2000);
  });

  it('cuts a tree that is too large for one step into several', () => {
    const bench = createBench();
    const step = refuteInParts(bench, bench.read(WAVES), 1e7, 30_000);
    expect(step && bench.faults(step)).toEqual([]);
    expect(step && stepsOf([step]).filter(({ rule }) => rule === 'enclose').length).toBeGreaterThan(2);
  });
});
