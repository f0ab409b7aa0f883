import { checkCertificate } from '@ksmt/check';
import { expect, it } from 'vitest';
import { certify } from '../src/certificate/index.js';

it.each([
  '(assert (forall ((x Real [0, 2])) (<= (* x x) a))) (assert (< a 3))',
  '(assert (forall ((x Real)) (< x a)))',
  '(assert (< a b)) (assert (forall ((x Real)) (or (<= x a) (>= x b))))',
  '(assert (forall ((n Int) (p Bool)) (or p (> n a))))',
  '(assert (not (exists ((x Real [0, 1])) (exists ((y Real [0, 1])) (> (+ x y) a))))) (assert (< a 2))',
  '(assert (forall ((x Real [0, 1])) (<= (abs (- (exp x) (* a x) b)) 0.1)))',
  '(declare-fun f (Real) Real) (assert (forall ((x Real)) (>= (f x) 0))) (assert (< (f a) 0))',
])('certifies an unsat by its instances: %s', (text) => {
  const script = `(declare-const a Real) (declare-const b Real) ${text} (check-sat)`;
  expect(checkCertificate(script, certify(script)?.text ?? '').status).toBe('valid');
});
