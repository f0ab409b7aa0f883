import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { parse, print, run, Session } from '../src/index.js';
import { answer, responses, valueOf, XYZ } from './scripts.js';

const ROOT = '(declare-const x Real) (assert (and (> x 0) (= (* x x) 2))) (check-sat)';
const NEAR = `(set-option :refine false) (set-option :linearisation local) (set-option :delta 0.1)
  (declare-const x Real [1, 2]) (assert (= (sin x) 0.9)) (check-sat)`;
const FALSE_CLAIM = '(declare-const x Real) (assert (not (= (exp (log x)) x))) (check-sat)';

describe('values', () => {
  it.each([
    ['(ite (> 0.5 0) 1 0)', '1'],
    ['(* 2.0 3)', '6.0'],
    ['(to_int 7.5)', '7'],
    ['(/ 6 3)', '2.0'],
    ['(rem 7 (- 2))', '(- 1)'],
    ['(rem (- 7) 2)', '1'],
    ['(safesqrt (- 4.0))', '0.0'],
    ['(matan 0.0)', '1.0'],
    ['(root-obj (- (* 4 x x) 9) 2)', '(/ 3.0 2.0)'],
  ])('%s is %s', (term, value) => expect(valueOf(term)).toBe(value));

  it.each([
    ['euler', Math.E],
    ['(matan 3)', Math.atan(Math.sqrt(3)) / Math.sqrt(3)],
    ['(marctan (- 0.25))', Math.atanh(0.5) / 0.5],
  ])('%s is near %d', (term, value) => expect(Number(valueOf(term))).toBeCloseTo(value, 12));

  it('are withheld where they cannot be computed', () => {
    expect(valueOf('(sin (exp (exp 100)))')).toMatch(/^\(error/);
    expect(valueOf('(matan (- 1))')).toMatch(/^\(error/);
    expect(valueOf('(root-obj (- (^ x 3) 2) 1)')).toMatch(/^\(error/);
  });

  it('make true what was asserted', () => {
    const script = `(declare-const x Real) (assert (! (= (* x x x) 5) :named cube)) (check-sat)
      (get-assignment) (eval (= (* x x x) 5)) (eval (distinct (* x x x) 5))`;
    expect(responses(script).slice(1)).toEqual(['((cube true))', 'true ; approximate', 'false ; approximate']);
  });

  it('are decimals under :pp.decimal', () => {
    const script = '(set-option :pp.decimal true) (set-option :pp.decimal_precision 3) (check-sat)';
    expect(responses(`${script} (eval (/ 2 3)) (eval (/ (- 1) 4)) (eval 5)`).slice(1)).toEqual([
      '0.666?',
      '(- 0.25)',
      '5',
    ]);
  });
});

describe('what people write', () => {
  it.each([
    ['unsat', '(not (forall ((a Real)) (>= (* a a) 0)))'],
    ['sat', '(=> (forall ((a Real)) (> a x)) false)'],
    ['sat', '(and (= (mod 3.0 0.0) 0.25) (= x 3.0) (= (mod x 0.0) 0.25))'],
    ['unsat', '(and (= x 3.0) (distinct (mod 3.0 0.0) (mod x 0.0)))'],
    ['unsat', '(> (root-obj (- (^ x 3) 2) 1) 1.26)'],
    ['sat', '(> (root-obj (- (^ x 3) 2) 1) 1.25)'],
  ])('is %s: %s', (status, formula) => expect(answer(formula)).toBe(status));

  it('has uninterpreted functions, in a model that meets the assertions', () => {
    const claims = '(assert (and (= (* (f 1 true) (f 2 false)) 6) (> (f 1 true) (f 2 false)) (q 0.5) (not (q 1))))';
    const [, model] = responses(
      `(declare-fun f (Int Bool) Real) (declare-fun q (Real) Bool) ${claims} (check-sat) (get-model)`,
    );
    expect(model).toContain('(ite ');
    expect(responses(`${model.slice(1, -1)} ${claims} (check-sat)`)).toEqual(['sat']);
  });

  it('declares the built-in functions in QF_NTA only', () => {
    const script = '(declare-fun exp (Real) Real) (declare-fun x () Real) (assert (< (exp x) 0)) (check-sat)';
    expect(responses(`(set-logic QF_NTA) ${script}`)).toEqual(['unsat']);
    expect(responses(`(set-logic QF_UFNRA) ${script}`)).toEqual(['sat']);
  });

  it('is simplified', () => {
    const script = `${XYZ} (simplify (+ n 1 n 2)) (simplify (* (- x 1) (+ x 1)) :som true) (simplify (and p (< 1 2)))`;
    expect(responses(script)).toEqual(['(+ 3 (* 2 n))', '(+ (- 1.0) (* x x))', 'p']);
  });

  it('is printed so that it parses back', () => {
    const text = print(parse('(declare-fun f (Real) Real) (assert (not (forall ((a Real)) (> (f a) (acosh a)))))'));
    expect(print(parse(text))).toBe(text);
  });
});

describe('dialects', () => {
  it('standard proves no false claim', () => {
    expect(responses(FALSE_CLAIM)).toEqual(['unsat']);
    expect(responses(FALSE_CLAIM, { dialect: 'standard' })).toEqual(['sat']);
    expect(responses(`(reset) ${FALSE_CLAIM}`, { dialect: 'standard' })).toEqual(['sat']);
  });

  it('standard has no delta-sat, no comments and no names of its own', () => {
    const [status, reason] = responses(`${NEAR} (get-info :reason-unknown)`, { dialect: 'standard' });
    expect([status, reason]).toEqual(['unknown', expect.stringContaining('within 0.1')]);
    const script = `(assert (exists ((k Int)) (> k 1))) ${ROOT} (get-model) (get-value (x)) (eval x)`;
    expect(run(script).output).toMatch(/;[^]*@k/);
    expect(run(script, { dialect: 'standard' }).output).not.toMatch(/[;@]/);
  });

  it('dreal has no sat', () => {
    expect(responses(`(set-option :precision 0.01) ${ROOT}`, { dialect: 'dreal' })).toEqual([
      'delta-sat with delta = 0.01',
    ]);
  });
});

describe('errors and limits', () => {
  it.each([
    '(get-value (|a[0]| |(assert|))',
    '(eval z)',
    '(echo "(assert [" 1)',
    '(declare-datatypes ((unit 0)) (((Unit))))',
    '(declare-const |b[1]| (Array Int Int))',
  ])('%s costs no answer', (command) => {
    expect(responses(`${command} (check-sat)`)).toEqual([expect.stringMatching(/^\(error/), 'sat']);
  });

  it.each(['(declare-const a|b Real)', '(declare-const |a\\|b| Real)', '(declare-const a"b Real)'])(
    '%s is answered by the end of its line',
    (command) => {
      const events = [];
      new Session({ presets: { ':print-success': 'true' }, onEvent: (event) => events.push(event) }).feed(
        `${command}\n`,
      );
      expect(events).toHaveLength(1);
    },
  );

  it('repeats no control character', () => {
    const { output } = run('(set-option :seed "\x1b[2J") (set-logic |ALL\x07|) (set-logic ALL) (assert |\x1b|)');
    expect(output.replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
  });

  it('counts terms for the whole script', () => {
    const wide = (count) => `(assert (distinct ${'x '.repeat(count)}))`;
    expect(responses(`${XYZ} ${wide(300)} ${wide(2000)}`)).toEqual([expect.stringContaining('beyond the limit')]);
  });

  it('stops reading at the time limit, and then claims no model', () => {
    let now = 0;
    const clock = vi.spyOn(Date, 'now').mockImplementation(() => (now += 100));
    onTestFinished(() => clock.mockRestore());
    const script = `${XYZ} (push) ${'(assert (> x 0))'.repeat(100)} (assert false) (check-sat) (get-info :reason-unknown)`;
    expect(responses(script, { overrides: { timeout: 5 } })).toEqual(['unknown', '(:reason-unknown timeout)']);
  });
});
