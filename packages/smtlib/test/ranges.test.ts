import { expect, it } from 'vitest';
import { run } from '../src/index.js';

const outputOf = (text: string): string => run(`(declare-const a Real) ${text} (check-sat)`).output.trim();

it.each([
  ['(assert (forall ((x Real [0, 1])) (<= x a))) (assert (<= a 1))', 'sat'],
  ['(assert (forall ((x Real [0, 1])) (<= x a))) (assert (< a 1))', 'unsat'],
  ['(assert (forall ((x Real [0, 1]) (n Int [x, 3]) (b Bool)) (>= n 0)))', 'sat'],
  ['(assert (forall ((x Real [1, inf])) (> x a))) (assert (> a 0))', 'sat'],
  ['(assert (exists ((x Real [0, 1])) (> x 1)))', 'unsat'],
  ['(assert (not (forall ((x Real [0, 1])) (<= x 1))))', 'unsat'],
  ['(define-fun up ((t Real)) Bool (forall ((x Real [0, t])) (<= x a))) (assert (up 3)) (assert (< a 3))', 'unsat'],
])('reads the range of a bound variable: %s', (text, answer) => expect(outputOf(text)).toBe(answer));

it.each([
  ['(assert (forall ((x Real [1, (/ 1 2)])) (> x a)))', "the range of 'x' is empty"],
  ['(assert (forall ((x Real [0 1])) (> x a)))', "','"],
  ['(assert (forall ((x Rational)) (> x a)))', 'unknown sort'],
  ['(assert (forall ((x Real [0, (ite (forall ((y Real [0, 1])) true) 1 2)])) true))', 'inside another'],
])('names what is wrong: %s', (text, cause) => expect(outputOf(text)).toContain(cause));
