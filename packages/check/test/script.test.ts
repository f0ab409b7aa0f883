import { expect, test } from 'vitest';
import { checkCertificate } from '../src/index.js';

/** Whether the formula is true, false or neither, by what the checker makes of an empty model. */
function truthOf(formula: string, before = '', model = '()') {
  const holds = (text: string) => checkCertificate(`${before} (assert ${text}) (check-sat)`, model).status === 'valid';
  return holds(formula) ? true : holds(`(not ${formula})`) ? false : undefined;
}

test.for([
  '(= (- 10 1 2) 7 (+ 3 4) (* 2 3.5) (/ 28 2 2) 0x7 7e0 14/2 (- -7))',
  '(and (= (div 7 2) 3) (= (div -7 2) -4) (= (div 7 -2) -3) (= (div -7 -2) 4) (= (div 100 5 2) 10))',
  '(and (= (mod -7 2) 1) (= (mod -7 -2) 1) (= (mod 5.5 2) 1.5) (= (rem 7 -2) -1) (= (to_int -0.5) -1))',
  '(and (is_int 2.0) (not (is_int 0.5)) ((_ divisible 3) 9) (not ((_ divisible 3) 10)))',
  '(and (= (^ 0 0) 1) (= (^ -2 3) -8) (= (pow 2 -2) 0.25) (= (^ 4 0.5) 2) (= (^ 0 0.5) 0))',
  '(and (= (^ -2 (sqrt 9)) -8) (= (^ 0 (sin 0)) 1) (= (^ 0 (cos 0)) 0))',
  '(and (=> false true false) (not (=> true true false)) (xor true true true) (= false false) (distinct 1 2 3))',
  '(not (or (distinct 1 2 1) (< 1 3 2) (iff true false) (if true false true)))',
  '(and (= (min 3 1 2) 1) (= (max 1 3 2) 3) (= (abs -2) 2) (= (safesqrt -4) 0) (= (matan 0) 1) (= (cbrt -8) -2))',
  '(and (< 2.718 euler 2.719) (< 3.141 real.pi 3.142) (< 2.356 (arctan2 1 -1) 2.357) (< 0.785 (marctan 1) 0.786))',
  '(and (< 1.098 (matan -0.25) 1.099) (< 2.356 (acot -1) 2.357) (< 1.047 (asec 2) 1.048) (< 0.523 (arccsc 2) 0.524))',
  '(and (< 1.85 (sec 1) 1.851) (< 1.188 (csc 1) 1.189) (< 0.642 (cot 1) 0.643) (< 0.693 (ln 2) 0.694))',
  '(and (< -0.882 (asinh -1) -0.881) (< 1.316 (acosh 2) 1.317) (< 0.549 (atanh 0.5) 0.55))',
  '(let ((a 1) (b 2)) (let ((a b) (b a)) (and (= a 2) (= |b| 1) ((= (as a Real) (! 2 :weight 1))))))',
  '(and (forall ((p Bool)) (or p (not p))) (not (exists ((x Real)) (< x x))))',
])('%s is true', (formula) => {
  expect(truthOf(formula)).toBe(true);
});

test.for([
  '(sqrt -1)',
  '(log 0)',
  '(asin 1.5)',
  '(atan2 0 0)',
  '(^ 0 -1)',
  '(^ -1 0.5)',
  '(^ -2 (sqrt 0.25))',
  '(acosh 0)',
  '(atanh 1)',
  '(csc 0)',
  '(asec 0.5)',
  '(matan -1)',
])('%s is undefined, or under unspecified has some value', (term) => {
  expect(truthOf(`(= (* 0 ${term}) 0)`)).toBeUndefined();
  expect([truthOf(`(or (> ${term} 0) true)`), truthOf(`(and (> ${term} 0) false)`)]).toEqual([true, false]);
  expect([truthOf(`(= (ite true 1 ${term}) 1)`), truthOf(`(= (ite (> ${term} 0) 1 1) 1)`)]).toEqual([true, undefined]);
  expect(truthOf(`(= (* 0 ${term}) 0)`, '(set-option :partial unspecified)')).toBe(true);
});

test('a model chooses the values by zero, one function for each operator', () => {
  const model = '((define-fun /0 ((x Real)) Real (+ x 1)) (define-fun mod0 ((x Real)) Real 7))';
  expect(truthOf('(and (= (/ 2 0) 3) (= (mod 2 0) 7) (= (div 2 0) 0))', '', model)).toBe(true);
});

test('a definition means what its words meant where it was written', () => {
  const script = '(define-fun f ((x Real)) Real (abs x)) (define-fun abs ((x Real)) Real 5) (define-const x Int 9)';
  expect(truthOf('(and (= (f -1) 1) (= (abs -1) 5) (= x 9))', script)).toBe(true);
});

test('a name whose declaration cannot be read does not fall back on a built-in one', () => {
  expect(truthOf('(= (abs 1) 1)', '(declare-fun abs (String) Real)')).toBeUndefined();
  expect(truthOf('(= (sin 0) 0)', '(set-logic QF_NRA) (declare-fun sin (Real) Real)')).toBeUndefined();
  expect(truthOf('(= (sin 0) 0)', '(set-logic QF_NTA) (declare-fun sin (Real) Real)')).toBe(true);
});

test('a model must give an Int a whole value, and keep to a range', () => {
  const statusOf = (declaration: string, value: string) =>
    checkCertificate(
      `(declare-const n ${declaration}) (assert (> n 0)) (check-sat)`,
      `sat\n((define-fun n () Real ${value}))`,
    ).status;
  expect([statusOf('Int', '2.0'), statusOf('Int', '2.5')]).toEqual(['valid', 'invalid']);
  expect([statusOf('Real [-inf, 3]', '3'), statusOf('Real [-inf, 3]', '4')]).toEqual(['valid', 'invalid']);
});

test('an assertion that cannot be read is never taken to hold in a model', () => {
  expect(checkCertificate('(assert (= (f 1) (f 1))) (check-sat)', '()')).toMatchObject({
    status: 'invalid',
    reason: expect.stringMatching(/'f'/),
  });
});

test('only what is in force at the check may be assumed', () => {
  const refutes = (script: string, check = 1) => {
    const certificate = `(ksmt-certificate 1\n(claim unsat ${check} undefined)\n(step a [false] assume)\n(step b [] resolve a)\n)`;
    return checkCertificate(script, certificate).status === 'valid';
  };
  const script =
    '(check-sat) (push 2) (assert false) (pop 3) (check-sat) (pop) (check-sat) (check-sat-assuming (false)) (check-sat)';
  expect([1, 2, 3, 4, 5, 6].map((check) => refutes(script, check))).toEqual([false, true, false, true, false, false]);
  for (const command of ['(reset)', '(reset-assertions)', '(exit)'])
    expect(refutes(`(assert false) ${command} (check-sat)`)).toBe(false);
  expect(refutes('; (assert false)\n(echo "(assert false)") (set-info :source |(assert false)|) (check-sat)')).toBe(
    false,
  );
  expect(refutes('(set-option :partial unspecified) (assert false) (check-sat)')).toBe(false);
  expect(refutes('(assert (bvult a b)) (assert (! false :named no)) (check-sat)')).toBe(true);
});

test('deep terms need no stack, and a tower of definitions meets a limit', () => {
  expect(truthOf(`(= ${'(+ 1 '.repeat(20_000)}0${')'.repeat(20_000)} 20000)`)).toBe(true);
  const tower = Array.from({ length: 60 }, (_, i) => `(define-fun f${i + 1} ((x Real)) Real (f${i} (f${i} x)))`);
  const script = `(define-fun f0 ((x Real)) Real (* x x)) ${tower.join('')} (assert (> (f60 3) 0)) (check-sat)`;
  expect(checkCertificate(script, '()')).toMatchObject({ status: 'invalid', reason: expect.stringMatching(/limit/) });
});
