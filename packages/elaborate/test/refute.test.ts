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

describe('ranges', () => {
  test.each([
    '(> x 12/19) (>= (inv x) 19/12)',
    '(>= (* x y) 1) (>= y 0) (<= y 2) (< (exp x) 3/2)',
    '(>= x 0) (not (= x 0)) (<= (sqrt x) 0)',
    '(>= (^ x 2) 4) (> x -1) (< (log (+ x 1)) 1)',
    '(< (exp x) 2) (> (sinh x) 0.76)',
    '(= (* i j) 7) (>= i 2) (<= i 6) (>= j 2)',
    '(> x 0) (< x 3) (<= (sin x) 0)',
    '(<= pi 3.14159265358979323846264338327950288419716939937510)',
    '(>= (inv x) 1/5) (<= (inv x) 1/2) (>= x -1) (<= x 1)',
  ])('%s', (text) => expect(isRefuted(text, 'algebra:ranges')).toBe(true));
});

describe('the simplifier', () => {
  test.each([
    ['(* x y (inv x))', 'y', '(not (= x 0))'],
    ['(* (^ x 3) (^ (inv (* x y)) 2))', '(* x (^ (inv y) 2))', '(not (= (* x y) 0))'],
    ['(exp (^ (sqrt (+ x y)) 4))', '(exp (^ (+ x y) 2))', '(>= (+ x y) 0)'],
    ['(* x (^ (inv (sqrt x)) 2))', '1', '(>= x 0) (not (= (sqrt x) 0))'],
    ['(* x (inv (sqrt x)))', '(sqrt x)', '(>= x 0) (not (= (sqrt x) 0))'],
    ['(^ (sqrt x) 3)', '(* x (sqrt x))', '(>= x 0)'],
    ['(sqrt (* (^ x 2) (^ (abs y) 4)))', '(abs (* x (^ y 2)))', ''],
    ['(sin (- (* 9/2 pi) x))', '(cos x)', ''],
    ['(+ (atan (- y x)) (cosh (- y x)))', '(- (cosh (- x y)) (atan (- x y)))', ''],
    ['(+ (acos -1/2) (atan2 -1 -1) (asin 1))', '(* 5/12 pi)', ''],
    ['(+ (tan (* -1/4 pi)) (cos (* 5/3 pi)) (sqrt 9/4) (pow 8 -2/3))', '5/4', ''],
    ['(log (exp (+ (exp (log x)) (cos (acos y)))))', '(+ x y)', '(> x 0) (<= -1 y) (<= y 1)'],
    ['(pow x -3/2)', '(^ (inv (sqrt x)) 3)', '(> x 0)'],
    ['(+ (pow x 0) (pow 1 y) (pow x 2))', '(+ 2 (^ x 2))', '(> x 0)'],
    ['(+ (max y x) (min x (+ x 1)) (abs (abs x)))', '(+ (max x y) x (abs x))', ''],
    ['(* (atan2 x 2) (floor (* x (inv x))))', '(* (atan (* 1/2 x)) (floor (* x (inv x))))', ''],
  ])('%s is %s', (written, simplified, domain) => {
    expect(isRefuted(`${domain} (< (+ z (* u ${written})) 1) (>= (+ z (* u ${simplified})) 1)`, 'simplifier')).toBe(
      true,
    );
  });
});

describe('axioms', () => {
  test.each([
    '(> (abs (+ x y)) (+ (abs x) (abs y)))',
    '(> (abs (sin (* x y))) (abs (* x y)))',
    '(< (exp (* x y)) (+ 1 (* x y)))',
    '(< x y) (>= (atan x) (atan y))',
    '(= x pi) (not (= (sin x) 0))',
    '(> x (* 2 pi)) (< x (* 5/2 pi)) (<= (cos x) 0)',
    '(= (+ x y) 0) (not (= (+ (sin x) (sin y)) 0))',
    '(>= (* 2 (atan x)) pi)',
    '(> x 0) (> y 0) (not (= (log (* x y)) (+ (log x) (log y))))',
    '(not (= (exp (+ x (* 2 y))) (* (exp x) (^ (exp y) 2))))',
    '(not (= (sin (* 2 x)) (* 2 (sin x) (cos x))))',
    '(not (= (cos x) 0)) (not (= (* (tan x) (cos x)) (sin x)))',
  ])('%s', (text) => expect(isRefuted(text)).toBe(true));
});

test.each([
  '(> (* x (inv x)) -1) (< (* x (inv x)) 1)',
  '(<= (exp x) (+ 1 x))',
  '(< (^ (sqrt x) 2) (+ x 1)) (not (= (^ (sqrt x) 2) x))',
  '(<= x y) (<= y x)',
  '(not (= i j)) (>= i 0)',
])('%s has a solution', (text) => {
  expect(isRefuted(text, undefined, 3e4)).toBe(false);
});
