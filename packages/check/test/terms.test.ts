import { expect, test } from 'vitest';
import { Terms, termsOf } from '../src/kernel.js';

const terms = new Terms({ spend() {}, store() {} });
const symbols = [terms.symbol('|x|', 'Real'), terms.symbol('|y|', 'Real'), terms.symbol('|n|', 'Int')];
const read = (text: string) => termsOf(terms, text, ['x', 'y', 'n'], symbols);

test.each([
  '(+ x (* 2 y) x) (* 2 (+ y x))',
  '(* (- y x) x) (* -1 x (- x y))',
  '(inv (* 2 x (inv y))) (* 1/2 y (inv x))',
  '(< (* 2 x) y) (not (<= (* 3 y) (* 6 x)))',
  '(< n 2.5) (not (>= n 3))',
  '(= (* 2 n) 1) false',
  '(div -7 -2) 4',
  '(ite (> x 0) x y) (ite (<= x 0) y x)',
])('%s are one node', (text) => {
  const [left, right] = read(text);
  expect(left).toBe(right);
});

test.each(['(* x (inv x)) 1', '(< x 2.5) (not (>= x 3))', '(floor x) x'])('%s are not', (text) => {
  const [left, right] = read(text);
  expect(left).not.toBe(right);
});
