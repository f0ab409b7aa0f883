import { expect, test } from 'vitest';
import {
  Fraction,
  Goal,
  imageOf,
  Numerics,
  ranges,
  RULES,
  Terms,
  termsOf,
  type End,
  type Range,
} from '../src/kernel.js';
import { createRandom, evaluate, order } from './reference.js';

const terms = new Terms({ spend() {}, store() {} });
const symbols = ['x', 'y'].map((name) => terms.symbol(name, 'Real'));
const read = (text: string) => termsOf(terms, text, ['x', 'y'], symbols);

function check(hypotheses: string, hints = ''): void {
  const clause = read(hypotheses).map((hypothesis) => terms.not(hypothesis));
  RULES.get('range')!(new Goal(terms, clause), read(hints));
}

const OF_ONE = 'inv sqrt cbrt exp log sin cos tan asin acos atan sinh cosh tanh erf abs floor'.split(' ');
const OF_TWO = [
  '(min x y)',
  '(max x y)',
  '(atan2 x y)',
  '(pow x y)',
  '(* x y)',
  '(* (^ x 2) (^ y 5))',
  '(- x (* 3 y))',
];

test.each([...OF_ONE.map((name) => `(${name} x)`), ...OF_TWO])('the range of %s holds its values', (text) => {
  const { below, pick } = createRandom(text.length);
  const [term] = read(text);
  const number = (): Fraction =>
    Fraction.of(below(9) - 4, pick([1, 1, 2])).add(Fraction.of(below(3) ? 0 : below(99) - 49, pick([7, 101, 1009])));
  /** A point, and a range that holds it, often at an end. */
  const sample = (): [Fraction, Range] => {
    const [low, at, high] = [number(), number(), number()].sort((a, b) => a.compare(b));
    const end = (value: Fraction, far: End): End =>
      pick([
        far,
        { value: at, open: false },
        ...[true, false].map((open) => ({ value, open: open && value.compare(at) !== 0 })),
      ]);
    return [at, [end(low, ranges.EVERYTHING[0]), end(high, ranges.EVERYTHING[1])]];
  };
  for (let trial = 0; trial < 150; trial++) {
    const samples = term.args.map(sample);
    const value = evaluate(term, new Map(term.args.map((arg, i) => [arg, samples[i][0]])));
    const [low, high] = imageOf(
      new Numerics(pick([8, 16, 40]), terms.budget),
      term,
      samples.map(([, range]) => range),
    );
    const where = `at ${samples.map(([at]) => at.toString()).join(', ')}`;
    if (!low.infinite) expect(order(value, low.value), where).toBeGreaterThanOrEqual(low.open ? 1 : 0);
    if (!high.infinite) expect(order(high.value, value), where).toBeGreaterThanOrEqual(high.open ? 1 : 0);
  }
});

test.each(OF_ONE)('%s of a number is known to many digits', (name) => {
  for (const at of ['5/7', '-1/3', '25/2']) {
    const [term] = read(`(${name} ${at})`);
    const gap = terms.sub(term, terms.number(evaluate(term)));
    for (const side of ['1e-28', '-1e-28']) {
      const claim = terms.compare(gap, side.startsWith('-') ? '>' : '<', read(side)[0]);
      if (claim !== terms.true) expect(() => RULES.get('range')!(new Goal(terms, [claim]), [])).not.toThrow();
    }
  }
});

test.each([
  ['(> x 12/19) (>= (inv x) 19/12)', '(>= x 12/19) (>= (inv x) 19/12)'],
  ['(> (sqrt 4) 2)', '(>= (sqrt 4) 2)'],
  ['(< (+ (exp 0) (log 1) (acos 1) (cbrt 8) (pow 4 1/2)) 5)', '(<= (+ (exp 0) (cbrt 8) (pow 4 1/2)) 5)'],
  ['(> x 0) (< x 6) (>= (cos x) 1)', '(> x 0) (< x 7) (>= (cos x) 1)'],
  ['(> x 0) (< y 0) (>= (* x y) 0)', '(>= x 0) (< y 0) (>= (* x y) 0)'],
  ['(>= x 1) (< (log x) 0)', '(> x -1) (< x 1) (>= (log x) 0)'],
  ['(> x 1e9) (<= (exp x) 1e300)', '(< x -1e9) (<= (exp x) 1e-3000)'],
  ['(< x -1e9) (<= (exp x) 0)', '(> x 1e9) (>= (exp x) 1e3000)'],
  ['(> x 3) (< (^ x 100000) 1e900)', '(> x 3) (> (^ x 100000) 1e9000)'],
])('%s is refuted, and %s is not', (refuted, possible) => {
  expect(() => check(refuted)).not.toThrow();
  expect(() => check(possible)).toThrow('the ranges leave room');
});

test('with a term, only that one is evaluated; a precision must be within the limits', () => {
  expect(() => check('(= x 3) (<= (exp (+ x 1)) 50)', '32 (exp (+ x 1))')).not.toThrow();
  expect(() => check('(= x 3) (<= (exp (^ x 2)) 50)', '32 (exp (^ x 2))')).toThrow('the ranges leave room');
  for (const bits of ['0', '65/2', '1e9']) expect(() => check('(> pi 4)', bits)).toThrow('the precision');
});
