import { checkCertificate } from '@ksmt/check';
import { describe, expect, test } from 'vitest';
import { certify } from '../src/certificate/index.js';
import { run } from '../src/index.js';

const scriptOf = (sort: string, formula: string) =>
  `${['a', 'b', 'c', 'd'].map((name) => `(declare-const ${name} ${sort})`).join('')} (assert ${formula}) (check-sat)`;

function expectCertified(script: string) {
  expect(checkCertificate(script, certify(script)!.text)).toMatchObject({ status: 'valid', claim: { kind: 'unsat' } });
}

describe('integers', () => {
  test.each([
    '(and (> b 0) (distinct (div (* a b) b) a))',
    '(and (> b 0) (<= 0 c) (< c b) (distinct (mod (+ (* a b) c) b) c))',
    '(and (> b 0) (distinct (mod (+ a b) b) (mod a b)))',
    '(and (> a 0) (= (mod b a) 0) (= (mod c a) 0) (distinct (mod (+ b c) a) 0))',
    '(and (= (mod a 2) 1) (= (mod b 2) 1) (= (mod c 2) 1) (= (mod (* a b c) 2) 0))',
    '(= (mod (* a (+ a 1)) 2) 1)',
    '(= (+ (* a a) (* b b)) (+ (* 4 c) 3))',
    '(distinct (mod (- (* a a a) a) 6) 0)',
    '(and (>= a 4) (> (* a a) (^ 2 a)))',
    '(and (>= a 5) (> (^ a 5) (^ 5 a)))',
    '(and (>= a 1) (>= a (^ 2 a)))',
  ])('%s has a certificate', (formula) => expectCertified(scriptOf('Int', formula)));

  test.each([
    '(and (>= a 3) (> (* a a) (^ 2 a)))',
    '(distinct (div (* a b) b) a)',
    '(and (> a 100) (= (+ (* a a) (* b b)) (+ (* 4 c) 2)))',
    '(and (> a 0) (> b 0) (= (+ (* a a a) (* b b b)) 4104))',
  ])('%s is sat', (formula) => expect(run(scriptOf('Int', formula)).output).toBe('sat\n'));
});

describe('inequalities that are tight somewhere', () => {
  const GAPS = [
    ['true', '(- (* (+ (* a a) (* b b)) (+ (* c c) (* d d))) (^ (+ (* a c) (* b d)) 2))'],
    ['(> a 0)', '(+ (* a (log a)) (exp (- 1)))'],
    ['(and (> a 0) (> b 0))', '(- (* a (log (/ a b))) (- a b))'],
    ['true', '(- (+ (exp a) (exp b)) (* 2 (exp (/ (+ a b) 2))))'],
  ];

  test.each(GAPS)('if %s, then %s is not negative', (condition, gap) =>
    expectCertified(scriptOf('Real', `(and ${condition} (< ${gap} 0))`)),
  );

  test.each(GAPS)('if %s, then %s may be zero', (condition, gap) =>
    expect(run(scriptOf('Real', `(and ${condition} (<= ${gap} 0))`)).output).toMatch(/^(delta-)?sat/),
  );
});
