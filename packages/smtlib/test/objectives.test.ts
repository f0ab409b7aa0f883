import { checkCertificate } from '@ksmt/check';
import { Rational } from '@ksmt/core';
import { expect, test } from 'vitest';
import { certify } from '../src/certificate/index.js';
import { parse, print, run } from '../src/index.js';

const X = '(declare-const x Real) (declare-const n Int)';
const output = (script: string, options = {}): string[] => {
  const texts: string[] = [];
  run(`${X} ${script}`, { ...options, onEvent: ({ text }) => texts.push(text) });
  return texts;
};
const ASK = '(check-sat) (get-objectives)';

test.each([
  ['(assert (<= (* 3 x) 1)) (maximize  (+ x  1))', '((+ x  1) (/ 4 3))'],
  ['(assert (> n (- 2.5))) (minimize n :id first)', '(n (- 2))'],
  ['(maximize x)', '(x oo)'],
  ['(minimize n)', '(n (- oo))'],
  ['(assert (< 0 x n 3)) (maximize n) (push) (minimize x) (pop)', '(n 2)'],
])('%s', (script, line) => {
  expect(output(`${script} ${ASK}`)).toEqual(['sat', `(objectives\n ${line}\n)`]);
});

test('an irrational optimum is an interval of short decimals', () => {
  expect(output(`(assert (<= (* x x) 2)) (maximize x) ${ASK}`)[1]).toMatch(
    /\(x \(interval 1\.41\d{0,5} 1\.41\d{1,5}\)\)/,
  );
});

test('with no objective the list is empty', () => {
  expect(output(ASK)[1]).toBe('(objectives\n)');
});

test.each([
  ['(minimize (> x 0))', 'an objective'],
  ['(minimize)', 'expected'],
  ['(minimize x) (get-objectives)', 'have not been checked'],
  ['(check-sat) (minimize x) (get-objectives)', 'have not been checked'],
  [`(assert (< x x)) (minimize x) ${ASK}`, 'the last answer was unsat'],
])('%s is an error', (script, message) => {
  expect(output(script).at(-1)).toMatch(new RegExp(`^\\(error .*${message}`));
});

test('a check that is stopped by force keeps its best solution', () => {
  const supervise = (check) => {
    expect(check).toThrow('stop');
    return { status: 'unknown', reason: 'interrupted', detail: '' };
  };
  const onImprovement = (result) => {
    if ('model' in result) throw new Error('stop');
  };
  const texts = output(`(assert (<= 1 x 2)) (minimize (exp (sin (* 9 x)))) (maximize x) ${ASK}`, {
    supervise,
    onImprovement,
  });
  expect(texts).toEqual(['sat', expect.stringContaining('; the gap is open: interrupted')]);
});

test('the commands are printed as they are read', () => {
  const script = '(declare-const x Real)\n(maximize (sin x))\n(get-objectives)\n';
  expect(print(parse(script))).toBe(script);
});

test.each([
  ['(assert (<= (* x x) 2)) (maximize x)', 'maximum', Math.SQRT2],
  ['(assert (<= 0 x 20)) (minimize (* x (sin x))) (maximize x)', 'minimum', -17.30761],
  ['(assert (< 0 (* 3 x) (* 2 n) 7)) (maximize (+ x n))', 'maximum', 5],
  ['(assert (forall ((t Real [0, 3])) (<= (sin t) x))) (minimize x)', 'minimum', 1],
])('the bound of %s has a certificate', (body, kind, optimum) => {
  const script = `${X} ${body} (check-sat)`;
  const { text } = certify(script);
  const verdict = checkCertificate(script, text);
  expect(verdict).toMatchObject({ status: 'valid', claim: { kind } });
  const { bound } = verdict.claim;
  expect(Rational.parse(bound).toNumber() / optimum).toBeCloseTo(1, 2);
  const forged = text.replace(`undefined ${bound})`, `undefined ${kind === 'minimum' ? 2 : 1})`);
  expect(checkCertificate(script, forged).status).toBe('invalid');
});
