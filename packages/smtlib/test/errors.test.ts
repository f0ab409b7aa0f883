import { describe, expect, it } from 'vitest';
import { parse, run, ScriptError } from '../src/index.js';
import { responses, XYZ } from './scripts.js';

describe('an error names its place and its cause', () => {
  // The place is marked with ‸.
  it.each([
    ['(assert (> ‸z 0))', "unknown name 'z'"],
    ['(assert (> (‸sine x) 0))', "unknown name 'sine'"],
    ['(assert (> (‸x 1) 0))', "'x' is not a function"],
    ['(assert (> ‸sin 0))', "'sin' is a function"],
    ['(assert (> ‸(sin x y) 0))', "'sin' takes 1 argument, not 2"],
    ['(assert ‸(> x))', "'>' takes at least 2 arguments, not 1"],
    ['(assert (> (+ x\n  ‸p) 0))', "argument 2 of '+' must be a number"],
    ['(assert (= p ‸(+ x 1)))', "argument 2 of '=' must be a formula"],
    ['(assert (ite p p ‸1))', "argument 3 of 'ite' must be a formula"],
    ['(assert ‸x)', 'an assertion must be a formula'],
    ['(assert p ‸p)', "expected ')' to end the 'assert', found 'p'"],
    ['(assert ‸)', 'expected a term'],
    ['(assert (> x ‸1.2.3))', "'1.2.3' is not a number"],
    ['(assert (> x ‸1/0))', "'1/0' is not a number"],
    ['(assert (let ((a 1) (‸a 2)) p))', "'a' is bound twice"],
    ['(assert (let (‸a 1) p))', 'expected a binding'],
    ['(assert (! p :named ‸x))', "'x' is already declared"],
    ['(assert ‸\x01)', 'control character U+0001'],
    ['(declare-const ‸x Int)', "'x' is already declared"],
    ['(declare-const ‸2a Real)', 'expected a name'],
    ['(declare-fun a ‸Real)', "expected '()'"],
    ['(declare-const a ‸real)', "unknown sort 'real'"],
    ['(declare-const a Real [0 ‸1])', "expected ','"],
    ['(define-fun f ((a Real)) Int ‸a)', "the body of 'f' must be an Int"],
    ['(define-fun f ((a Int)) Int a) (assert (= (f ‸x) 1))', "argument 1 of 'f' must be an Int"],
    ['(define-fun f ((a Int)) Int (‸f a))', "unknown name 'f'"],
    ['(push) (pop ‸2)', 'too many levels'],
    ['(get-value ‸x)', 'expected a list of terms'],
    ['(‸chek-sat)', "unknown command 'chek-sat'"],
    ['(‸constructor)', "unknown command 'constructor'"],
    ['‸check-sat', 'expected a command'],
    ['(assert p)‸)', 'closes nothing'],
    ['‸(assert (> x 0)\n(check-sat)', "never closed: the input ends 1 ')' short"],
    ['(echo ‸"abc)\n(check-sat)', 'string is never closed'],
    ['(assert ‸|abc)', 'quoted symbol is never closed'],
    ['(‸declare-sort U 0)', 'uninterpreted sorts'],
    ['(declare-const a (‸Array Int Int))', 'arrays'],
    ['(declare-const a (_ ‸BitVec 8))', 'bit-vectors'],
    ['(assert (= ‸#x0F #x0F))', 'bit-vectors'],
    ['(assert (= ((_ ‸extract 1 0) n) 0))', 'bit-vectors'],
    ['(set-logic ‸QF_BV)', 'bit-vectors'],
    ['(‸assert-soft true)', "'assert-soft' is not supported"],
  ])('%s', (marked, reason) => {
    const script = XYZ + marked.replace('‸', '');
    const before = (XYZ + marked.split('‸')[0]).split('\n');
    const [error] = run(script).errors;
    expect(error.reason).toContain(reason);
    expect(error).toMatchObject({
      line: before.length,
      column: before.at(-1).length + 1,
      offset: before.join('\n').length,
    });
    expect(() => parse(script)).toThrow(ScriptError);
  });

  it('is one line, with its quotes doubled', () => {
    expect(run('(assert |a"\nb|)').output).toBe('(error "line 1 column 9: unknown name \'a"" b\'")\n');
  });

  it.each([
    ['(declare-const speed Real) (assert (> sepde speed))', undefined],
    ['(declare-const speed Real) (assert (> sepEd 0))', 'speed'],
    ['(assert (let ((height 1)) (> heigth 0)))', 'height'],
    ['(assert (> (sqr 2) 0))', 'sqrt'],
    ['(chek-sat)', 'check-sat'],
    ['(declare-const a real)', 'Real'],
  ])('suggests for %s the name %s', (script, name) => expect(run(script).errors[0].suggestion).toBe(name));
});

describe('after an error', () => {
  const answers = (script) => run(XYZ + script).checks.map(({ text }) => text);

  it.each([
    '(assert (> z 0))',
    '(asert (> x 0))',
    'assert p',
    '(assert (> x 0)) (< x 0))',
    '(declare-const x Real [1, 0])',
    '(declare-const a Real (assert false))',
    '(define-fun sin ((a Real)) Real b) (assert (> (sin x) 0))',
    '(declare-fun exp (Reel) Real) (assert (> (exp x) 0))',
  ])('%s loses an assertion, so nothing is sat', (lost) => {
    expect(answers(`${lost} (check-sat) (push) (check-sat) (pop) (assert false) (check-sat)`)).toEqual([
      'unknown',
      'unknown',
      'unsat',
    ]);
  });

  it.each(['(get-model)', '(set-option :precision x)', '(pop)', '(declare-const a Reel)', ')', '(minimize x)'])(
    '%s loses none',
    (harmless) => expect(answers(`${harmless} (check-sat)`)).toEqual(['sat']),
  );

  it('the loss ends with its level', () => {
    expect(answers('(push 2) (assert z) (push) (assert z) (pop) (check-sat) (pop) (check-sat)')).toEqual([
      'unknown',
      'sat',
    ]);
    expect(answers('(assert z) (reset-assertions) (check-sat) (assert z) (reset) (check-sat)')).toEqual(['sat', 'sat']);
  });

  it('unknown says why, and no model is left to ask for', () => {
    const [, , model, , reason] = responses(
      '(check-sat)\n(assert z) (get-model) (check-sat) (get-info :reason-unknown)',
    );
    expect(model).toContain('there is no model');
    expect(reason).toBe('(:reason-unknown (incomplete "an assertion was lost to the error on line 2"))');
  });

  it('the command has left no name behind', () => {
    const script =
      '(assert (and (! true :named a) z)) (declare-const b Real extra) (declare-const a Int) (declare-const b Int) (assert (> a b))';
    expect(run(script).errors.map(({ column }) => column)).toEqual([32, 58]);
  });
});
