import { checkCertificate } from '@ksmt/check';
import { defineFunction, exp, real } from '@ksmt/core';
import { expect, test } from 'vitest';
import { certifier, certify, scriptOf } from '../src/certificate/index.js';
import { run } from '../src/index.js';

const NAMES = `(declare-const x Real) (declare-const y Real) (declare-const m Int) (declare-const n Int)
  (declare-const p Bool) (declare-fun f (Real) Real) (declare-fun r (Int Bool) Bool)`;

function verdictOn(commands: string, overrides = {}) {
  const script = `${NAMES} ${commands}`;
  return checkCertificate(script, certify(script, { overrides })!.text);
}

test.for([
  'false',
  '(and (xor p (< x y)) (= p (> y x)))',
  '(and (= (+ (* 6 m) (* 9 n)) 4))',
  '(and (< 0 (- (* 3 m) (* 2 n)) 2) (< 0 (+ m n) 3) (distinct m 1))',
  '(> (ite p x y) (max x y))',
  '(> (to_int x) x)',
  '(and (> n 0) (>= (mod m n) n))',
  '(and (= x y) (distinct (f x) (f y)))',
  '(and (= m n) p (r m p) (not (r n true)))',
  '(and (= x y) (distinct (/ x 0) (/ y (- x y))))',
  '(and (= m n) (distinct (mod m 0) (mod n (- m n))))',
  '(and (> x 1) (> y 2) (> (/ 1 (* x y)) 0.5))',
  '(and (< 1 x 2) (< 1 y 2) (> (^ x y) 4.1))',
  '(and (= x -2) (= y 3) (> (^ x y) 0))',
  '(and (<= 0 x 3) (<= 0 y 3) (> (+ (* x (sin y)) (* y (cos x))) 3.9))',
  '(and (> x 1) (< (log x) 0))',
  '(< (+ (* x x) (* y y)) (* 2 x y))',
  '(and (<= -0.5 x 0.5) (> (matan x) 1.3))',
  '(not (forall ((z Real)) (>= (exp z) (+ z 1))))',
])('%s is refuted under both meanings of partial', (formula) => {
  for (const partial of ['undefined', 'unspecified']) {
    const claim = { kind: 'unsat', check: 1, partial };
    expect(verdictOn(`(assert ${formula}) (check-sat)`, { partial })).toEqual({ status: 'valid', claim });
  }
});

test('what rests on a domain is proved under undefined, and has a model under unspecified', () => {
  const commands = '(assert (distinct (* (sqrt x) (sqrt x)) x)) (check-sat)';
  expect(verdictOn(commands)).toMatchObject({ status: 'valid', claim: { kind: 'unsat', partial: 'undefined' } });
  expect(verdictOn(commands, { partial: 'unspecified' })).toMatchObject({ status: 'valid', claim: { kind: 'sat' } });
});

test.for(['local', 'full-box'])('the lemmas of the mode %s are proved', (linearisation) => {
  const commands = '(assert (and (<= 0 x 1) (> (sin x) 1.1))) (check-sat)';
  expect(verdictOn(commands, { linearisation, delta: 0.1 }).status).toBe('valid');
});

test('it is for the last unsat, under its levels and assumptions', () => {
  const commands = `(assert (> x 0)) (push) (assert (< x 0)) (check-sat) (pop) (check-sat)
    (assert (=> p (< (* x x x) 0))) (check-sat-assuming (p)) (check-sat)`;
  expect(verdictOn(commands)).toEqual({ status: 'valid', claim: { kind: 'unsat', check: 3, partial: 'undefined' } });
});

test.for([
  '(and (= (* x x) 6.25) (> (sin x) 0.5) (= (* 2 m) (+ n 1)) p)',
  '(and (> (f x) (f 3) 7) (r 1 p) (not (r 2 p)))',
  '(and (= (/ x 0) 5) (= (div 4 0) 6) (= (mod m 0) -1))',
  '(exists ((z Real)) (= (* 4 z z) 1))',
])('the model of %s is confirmed', (formula) => {
  expect(verdictOn(`(assert ${formula}) (check-sat)`)).toMatchObject({ status: 'valid', claim: { kind: 'sat' } });
});

test('an irrational solution has no certificate', () => {
  expect(certify(`${NAMES} (assert (= (* x x) 2)) (check-sat)`)).toBeUndefined();
});

test("a user's function leaves a hole that names it", () => {
  const twice = defineFunction({
    name: 'twice',
    domain: [{}],
    machine: (precision, x) => x(precision + 1).add(x(precision + 1)),
  });
  const script = `${NAMES} (assert (and (< 0 x 1) (> (twice x) 3))) (check-sat)`;
  const { text, holes } = certify(script, { functions: [twice] })!;
  expect([...holes.keys()]).toEqual(["the user's function twice"]);
  expect(checkCertificate(script, text)).toMatchObject({
    status: 'incomplete',
    holes: [{ method: "the user's function twice" }],
  });
});

test('names that a certificate cannot use are declared under others', () => {
  const names = ['|a "b"\n;é|', 's1', 'exp', 't1', '|1|'];
  const script = `${names.map((name) => `(declare-const ${name} Real)`).join('')} (assert (< ${names.join(' ')} ${names[0]})) (check-sat)`;
  expect(checkCertificate(script, certify(script)!.text).status).toBe('valid');
});

test('get-proof prints the certificate after an unsat, and only then', () => {
  const script = `(set-option :produce-proofs true) ${NAMES} (assert (< x y x)) (check-sat) (get-proof)`;
  expect(checkCertificate(script, run(script, { certifier }).output).status).toBe('valid');
  expect(
    run('(check-sat) (get-proof) (assert false) (get-proof)', { certifier }).errors.map(({ reason }) => reason),
  ).toEqual([
    'there is no proof: the last answer was sat',
    'there is no proof: the current assertions have not been checked',
  ]);
});

test('formulas of the API are certified through their script', () => {
  const script = scriptOf([exp(real('x')).lt(0)]);
  expect(checkCertificate(script, certify(script)!.text).status).toBe('valid');
});

test('a model that needs a quotient of an irrational number by zero has no certificate', () => {
  expect(certify(`${NAMES} (assert (= x 1)) (assert (> (/ (sin x) 0) 1)) (check-sat)`)).toBeUndefined();
});
