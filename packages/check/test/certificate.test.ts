import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkCertificate, LIMITS } from '../src/index.js';

const SCRIPT = '(declare-const x Real) (assert (and (> x 1) (< (* x x) 1))) (minimize x) (check-sat)';
const PROOF = `(ksmt-certificate 1
(claim unsat 1 undefined)
(declare x Real "|x|")
(let square (* x x))
(step s1 [(> x 1)] assume)
(step s2 [(< square 1)] assume)
(step s3 [(<= x 1) (>= square 1)] combine [] [(- 1 square)] [[(- x 1)]] [2 (- x 1)])
(step s4 [] resolve s1 s2 s3)
)
`;

const verdictOn = (from: string | RegExp, to: string) => checkCertificate(SCRIPT, PROOF.replace(from, to));

test('a certificate is valid, in whatever pieces it comes', () => {
  const valid = { status: 'valid', claim: { kind: 'unsat', check: 1, partial: 'undefined' } };
  expect(checkCertificate(SCRIPT, PROOF)).toEqual(valid);
  expect(
    checkCertificate(`; a remark\n${SCRIPT.replaceAll(' ', '\t\r\n')}`, [
      ...`unsat\n${PROOF.replaceAll('\n', '\r\n')}`,
    ]),
  ).toEqual(valid);
});

test('a hole makes it incomplete, and a false step invalid', () => {
  expect(verdictOn(/combine.*/, 'hole "a\\u001bguess")')).toMatchObject({
    status: 'incomplete',
    holes: [{ method: 'a?guess', count: 1, steps: ['s3'] }],
  });
  expect(verdictOn('[2 (', '[3 (')).toEqual({
    status: 'invalid',
    place: "line 7, step 's3'",
    reason: 'the products do not add up to a number',
  });
});

test.for([
  ['certificate 1', 'certificate 2', /version '2'/],
  ['unsat 1', 'unsat 2', /no check 2/],
  ['(> x 1)] assume', '(> x 2)] assume', /does not assert/],
  ['Real "|x|"', 'Int "|x|"', /does not assert/],
  ['"|x|"', '"witness 3"', /witness cannot be declared/],
  ['s1 s2 s3)', 's1 s2 s4)', /'s4' is not defined/],
  ['step s2', 'step s1', /defined twice/],
  [/\(step s4.*/, '', /empty clause/],
  [/\)\n$/, ')\n(step)', /after the end/],
  ['(* x x)', `${'(+ '.repeat(200)}x${')'.repeat(200)}`, /nested/],
  ['(* x x)', '1e999999999', /exponent/],
  ['(* x x)', '(^ 3 99999999)', /longer than the limit/],
] as const)('%s changed is refused', ([from, to, reason]) => {
  expect(verdictOn(from, to)).toMatchObject({ status: 'invalid', reason: expect.stringMatching(reason) });
});

test('no beginning of a certificate is valid', () => {
  const statuses = Array.from(PROOF.trim(), (_, length) => checkCertificate(SCRIPT, PROOF.slice(0, length)).status);
  expect(new Set(statuses)).toEqual(new Set(['invalid']));
});

test('a line without end is refused, and no more is read', () => {
  let read = 0;
  function* endless() {
    for (; ; read += 2 ** 16) yield '('.repeat(2 ** 16);
  }
  expect(checkCertificate(SCRIPT, endless())).toMatchObject({
    status: 'invalid',
    reason: expect.stringMatching(/line is longer/),
  });
  expect(read).toBeLessThan(LIMITS.line);
});

test('a bound on an objective adds its denial, and no more', () => {
  const script = '(declare-const x Real) (assert (>= x 1)) (minimize x) (check-sat)';
  const statusOf = (kind: string, bound: string, text = script) => {
    const steps = `(step a [(>= x 1)] assume) (step b [(< x ${bound})] assume) (step c [] resolve a b)`;
    return checkCertificate(
      text,
      `(ksmt-certificate 1\n(claim ${kind} 1 undefined ${bound})\n(declare x Real "|x|") ${steps}\n)`,
    ).status;
  };
  expect([statusOf('minimum', '1'), statusOf('minimum', '2'), statusOf('maximum', '1')]).toEqual([
    'valid',
    'invalid',
    'invalid',
  ]);
  expect(statusOf('minimum', '1', script.replace('(minimize', '(minimize (bad)) (minimize'))).toBe('invalid');
});

const WORDS = `${PROOF} ${SCRIPT}`
  .match(/[()[\]]|[^\s()[\]]+/g)!
  .concat(
    '\n ; " | , let forall exists ! :named as _ root-obj push pop define-fun define-sort declare-fun Bool Int 0 -1 1/0 1e9 ite / ^ sin __proto__'.split(
      ' ',
    ),
    'range enclose axiom rewrite congruence instance witness linear hole "n" "inv" sat minimum'.split(' '),
  );

function mangled(text: string) {
  const edit = fc.tuple(
    fc.nat(),
    fc.nat(2),
    fc.array(fc.oneof(fc.constantFrom(...WORDS), fc.constantFrom(...WORDS), fc.string()), { maxLength: 3 }),
  );
  return fc.array(edit, { minLength: 1, maxLength: 3 }).map((edits) => {
    const words = text.match(/[()[\]\n]|[^\s()[\]]+/g)!;
    for (const [place, count, added] of edits) words.splice(place % words.length, count, ...added);
    return words.join(' ').replace('( ksmt', '(ksmt');
  });
}

test('no change to a certificate makes the checker throw, or accept it for a problem with a solution', () => {
  const solvable = SCRIPT.replace('x) 1)', 'x) 2)');
  const proof = PROOF.replaceAll('square 1)', 'square 2)').replace('(- 1 square)', '(- 2 square)');
  const property = fc.property(mangled(proof), (text) => {
    const verdict = checkCertificate(solvable, text);
    return verdict.status !== 'valid' || verdict.claim.kind === 'sat';
  });
  fc.assert(property, { seed: 1, numRuns: 4000 });
});

test('no change to a script or a model makes the checker throw', () => {
  const script = `(define-sort R () Real) (declare-fun f (R Bool) R) (declare-const y Int [0, 9]) (push 1)
    (define-fun g ((a R)) Bool (forall ((b R [0, 1])) (let ((c (/ a b))) (! (> (f c true) (sqrt y)) :named n))))
    (assert (g (root-obj (- (^ x 2) 2) 1))) (assert ((_ divisible 2) (as y Int))) ${SCRIPT}`;
  const model = '((define-fun y () Int 4) (define-fun f ((a Real) (p Bool)) Real (ite p 3 a)))';
  const property = fc.property(mangled(script), mangled(model), (text, values) => {
    expect(() => [
      checkCertificate(text, PROOF),
      checkCertificate(text, model),
      checkCertificate(script, values),
    ]).not.toThrow();
  });
  fc.assert(property, { seed: 2, numRuns: 1200 });
});
