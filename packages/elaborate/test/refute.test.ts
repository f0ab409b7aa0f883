import { describe, expect, test } from 'vitest';
import { refute } from '../src/index.js';
import { createBench } from './notation.js';

/** Whether the hypotheses are refuted; a proof must pass the checker, and rest on them alone. */
function isRefuted(text: string, method?: string, limit = 1e6): boolean {
  const bench = createBench();
  const hypotheses = bench.read(text);
  const step = refute(bench, hypotheses, limit, method);
  if (!step) return false;
  expect(bench.faults(step)).toEqual([]);
  expect(step.clause.filter((literal) => !hypotheses.includes(bench.terms.not(literal)))).toEqual([]);
  return true;
}

describe('linear', () => {
  test.each([
    'false',
    '(< x y) (< y z) (<= z x)',
    '(= x y) (= y z) (not (= x z))',
    '(= (+ (* 2 i) (* 4 j)) (+ (* 6 k) x)) (= x 1)',
    '(>= i 0) (<= i 2) (not (= i 0)) (not (= i 1)) (not (= i 2))',
    '(<= 27 (+ (* 11 i) (* 13 j))) (<= (+ (* 11 i) (* 13 j)) 45) (<= -10 (- (* 7 i) (* 9 j))) (<= (- (* 7 i) (* 9 j)) 4)',
    '(or (and p (< x 0)) (= x 1)) (or (not p) (> x 0)) (> x 1)',
  ])('%s', (text) => expect(isRefuted(text, 'linear')).toBe(true));
});

test.each(['(<= x y) (<= y x)', '(not (= i j)) (>= i 0)'])('%s has a solution', (text) => {
  expect(isRefuted(text, undefined, 3e4)).toBe(false);
});
