import { describe, expect, it } from 'vitest';
import { run } from '../src/index.js';

/** Each has an irrational solution when the offset is 0, and none when it is above 0. */
const SYSTEMS = {
  'an ellipse and a hyperbola that touch': (offset) => `(= (+ (* x x) (* 2 y y)) 3) (= (* 8 x x y y) (+ 9 ${offset}))`,
  'a sphere on a pair of planes': (offset) =>
    `(= (+ (* x x) (* y y) (* z z)) 1) (= x y) (= (^ (+ x y z) 2) (+ 3 ${offset}))`,
  'a sine that the cosine fixes': (offset) =>
    `(< 0 x 3) (= (* 3 (cos x)) 1) (= (* y y) 8) (= (* 3 (sin x)) (+ y ${offset}))`,
  'angles with a known sum': (offset) =>
    `(< 0 x 1.5) (< 0 y 1.5) (= (* 5 (cos x)) 3) (= (* 13 (cos y)) 12) (= (* 65 (sin (+ x y))) (+ 63 ${offset}))`,
  'a doubled angle': (offset) => `(< 0 x 1.5) (= (* 3 (sin x)) 1) (= y (* 2 x)) (= (* 9 (cos y)) (+ 7 ${offset}))`,
};

const answerTo = (body) =>
  run(`(declare-const x Real) (declare-const y Real) (declare-const z Real) (assert (and ${body})) (check-sat)`)
    .checks[0].result.status;

describe.each(Object.entries(SYSTEMS))('%s', (_, system) => {
  it('is sat', () => expect(answerTo(system('0'))).toBe('sat'));

  it('is not, once it is moved by less than any box of the proof', () => {
    expect(answerTo(system(`0.${'0'.repeat(299)}1`))).not.toBe('sat');
  });
});
