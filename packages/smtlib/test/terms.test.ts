import { defineFunction, Solver } from '@ksmt/core';
import { describe, expect, it } from 'vitest';
import { parse, print } from '../src/index.js';
import { answer, responses, valueOf, XYZ } from './scripts.js';

function numberOf(term) {
  const [{ terms }] = parse(`(get-value (${term}))`);
  return new Solver().check().model.value(terms[0])?.toNumber();
}

describe('literals', () => {
  it.each([
    ['0.1', '(/ 1.0 10.0)'],
    ['-2.50', '(- (/ 5.0 2.0))'],
    ['+7', '7'],
    ['.5', '(/ 1.0 2.0)'],
    ['007', '7'],
    ['25e-2', '(/ 1.0 4.0)'],
    ['-1.5E+1', '(- 15.0)'],
    ['0x1F', '31'],
    ['-0x1.8p-1', '(- (/ 3.0 4.0))'],
    ['0x.A', '(/ 5.0 8.0)'],
    ['2/6', '(/ 1.0 3.0)'],
    ['9007199254740993', '9007199254740993'],
    ['0.1000000000000000000001', '(/ 1000000000000000000001.0 10000000000000000000000.0)'],
  ])('%s is exactly %s', (literal, value) => expect(valueOf(literal)).toBe(value));
});

describe('operators', () => {
  it.each([
    ['(- 10 3 2)', '5'],
    ['(- (- 3))', '3'],
    ['(/ 1 2 4)', '(/ 1.0 8.0)'],
    ['(* 7)', '7'],
    ['(div (- 7) 2)', '(- 4)'],
    ['(div 7 (- 2))', '(- 3)'],
    ['(div 100 5 2)', '10'],
    ['(mod (- 7) (- 2))', '1'],
    ['(to_int (- 1.5))', '(- 2)'],
    ['(to_real 2)', '2.0'],
    ['(is_int 2.0)', 'true'],
    ['(is_int 2.5)', 'false'],
    ['((_ divisible 3) 12)', 'true'],
    ['((_ divisible 3) 13)', 'false'],
    ['(min 3 1 2)', '1'],
    ['(max 3 1 4)', '4'],
    ['(abs (- 2))', '2'],
    ['(pow 2 3)', '8'],
    ['(^ 2 (- 2))', '(/ 1.0 4.0)'],
    ['(< 1 2 3)', 'true'],
    ['(< 1 2 2)', 'false'],
    ['(<= 1 2 2)', 'true'],
    ['(> 3 2 2)', 'false'],
    ['(>= 3 2 2)', 'true'],
    ['(= 1 1 2)', 'false'],
    ['(distinct 1 2 1)', 'false'],
    ['(distinct 1 2 3)', 'true'],
    ['(distinct true false true)', 'false'],
    ['(= false false)', 'true'],
    ['(xor true true true)', 'true'],
    ['(=> false true false)', 'true'],
    ['(=> true true false)', 'false'],
    ['(and)', 'true'],
    ['(or)', 'false'],
    ['(ite false true false)', 'false'],
    ['(ite (< 1 2) 3 4)', '3'],
    ['(((+ (1) 2)))', '3'],
    ['(as 2 Int)', '2'],
    ['(! 2 :weight 1 :pattern (a (b)) :flag)', '2'],
  ])('%s is %s', (term, value) => expect(valueOf(term)).toBe(value));

  it.each([
    ['real.pi', Math.PI],
    ['(pi)', Math.PI],
    ['(ln 2)', Math.LN2],
    ['(arctan2 1 (- 2))', Math.atan2(1, -2)],
    ['(arcsin 0.3)', Math.asin(0.3)],
    ['(acos 0.3)', Math.acos(0.3)],
    ['(sec 2)', 1 / Math.cos(2)],
    ['(csc 2)', 1 / Math.sin(2)],
    ['(cot 2)', 1 / Math.tan(2)],
    ['(arcsec (- 3))', Math.acos(-1 / 3)],
    ['(arccsc (- 3))', Math.asin(-1 / 3)],
    ['(arccot (- 1))', 0.75 * Math.PI],
    ['(asinh (- 3))', Math.asinh(-3)],
    ['(acosh 3)', Math.acosh(3)],
    ['(atanh 0.3)', Math.atanh(0.3)],
  ])('%s is near %d', (term, value) => expect(numberOf(term)).toBeCloseTo(value, 12));

  it.each(['(csc x)', '(cot x)', '(arcsec x)', '(arccsc x)', '(acosh (- x 2))', '(atanh (+ x 1))'])(
    '%s is undefined at x = 0',
    (term) => expect(answer('(= x 0)', `(= y ${term})`)).toBe('unsat'),
  );

  it('leaves a division by zero unspecified, but a function', () => {
    expect(answer('(= (/ 1 0) 7)')).toBe('sat');
    expect(answer('(= x 1)', '(distinct (/ 1 0) (/ x 0))')).toBe('unsat');
  });
});

describe('names', () => {
  it('binds a let in parallel, and only inside it', () => {
    expect(valueOf('(let ((a 1) (b 2)) (let ((a b) (b a)) (- a b)))')).toBe('1');
    expect(valueOf('(let ((a 1)) (+ (let ((a 10)) a) a))')).toBe('11');
    expect(valueOf('(+ (let ((a 1)) a) a)')).toContain("unknown name 'a'");
  });

  it('takes a quoted symbol for the plain one, and never for a number or a keyword', () => {
    expect(answer('(distinct x |x|)')).toBe('unsat');
    expect(
      valueOf(
        '(+ |1| 1 |let| |a ;(b|)',
        '(define-const |1| Int 5) (define-const |let| Int 10) (define-const |a ;(b| Int 100)',
      ),
    ).toBe('116');
  });

  it('lets the user shadow what is built in, until a pop', () => {
    expect(valueOf('(+ pi (sin 2))', '(define-const pi Int 3) (define-fun sin ((a Int)) Int a)')).toBe('5');
    expect(valueOf('(min min 2)', '(define-const min Int 3)')).toBe('2');
    expect(valueOf('(abs 2)', '(push) (define-fun abs ((a Int)) Int 0) (pop)')).toBe('2');
  });

  it('gives the names in a definition the meaning that they had there', () => {
    const definitions = '(define-const c Int 1) (define-fun f ((a Int) (b Int)) Int (- a b c))';
    expect(valueOf('(let ((c 100) (a 3) (b 10)) (f b a))', definitions)).toBe('6');
    expect(valueOf('(g 2 9)', `${definitions} (define-fun g ((a Int) (b Int)) Int (* (f b a) (f a b)))`)).toBe(
      '(- 48)',
    );
  });

  it('passes formulas to definitions, and parameters straight through', () => {
    const definitions = `(define-fun id ((a Real)) Real (to_real a)) (define-fun second ((a Bool) (b Bool)) Bool b)
      (define-fun pick ((c Bool) (a Real)) Real (ite (second true c) (id a) (id (- a))))`;
    expect(valueOf('(- (pick true 1.5) (pick false 2))', definitions)).toBe('(/ 7.0 2.0)');
  });

  it('resolves sort definitions', () => {
    const script = `(define-sort N () Int) (define-sort Second (A B) B) (declare-const k (Second Real (Second Bool N)))
      (assert (< 0 k 1)) (check-sat)`;
    expect(responses(script)).toEqual(['unsat']);
  });

  it("calls the user's functions", () => {
    const twice = defineFunction({
      name: 'twice',
      domain: [{}],
      machine: (precision, a) => a(precision + 1).add(a(precision + 1)),
    });
    const [, { formula }] = parse('(declare-const x Real) (assert (< (twice x) 1))', { functions: [twice] });
    expect(formula.args[0].callee).toBe(twice);
    expect(print(formula)).toBe('(< (twice x) 1)');
  });
});

describe('exists', () => {
  it('binds variables of its own', () => {
    expect(answer('(= x 0)', '(exists ((x Real)) (= x 1))', '(exists ((x Real)) (= x 2))')).toBe('sat');
    expect(answer('(or p (exists ((k Int)) (exists ((k Int) (m Int)) (< m k (+ m 1)))))', '(not p)')).toBe('unsat');
    expect(answer('(and (exists ((a Real)) (= a 1)) (exists ((a Real)) (= a 2)))')).toBe('sat');
  });

  it.each([
    '(not (exists ((a Real)) (> a x)))',
    '(=> (exists ((a Real)) (> a x)) p)',
    '(= p (exists ((a Real)) (> a x)))',
    '(let ((e (exists ((a Real)) (> a x)))) (not e))',
    '(and (! (exists ((a Real)) (> a x)) :named e) (not e))',
  ])('is not taken for a variable where it is universal: %s', (formula) => {
    expect(answer(formula, '(not p)')).toMatch(/^(unsat|unknown)$/);
  });

  it('is not taken for a variable under a definition that is only called and', () => {
    const script = `${XYZ} (define-fun and ((a Bool)) Bool (not a)) (assert (and (exists ((a Real)) (> a x)))) (check-sat)`;
    expect(responses(script)[0]).toMatch(/^(unsat|unknown)$/);
  });
});
