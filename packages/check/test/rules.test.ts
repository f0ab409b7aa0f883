import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkCertificate } from '../src/index.js';
import { Fraction, replace, Terms, termsOf } from '../src/kernel.js';

const NAMES = '(declare x Real "x") (declare y Real "y") (declare n Int "n") (declare p Bool "p") (declare q Bool "q")';
const MORE = '(declare f Real "f") (declare g Real "g") (declare whole Int "f") (declare u Real 0) (declare k Int 0)';

/** Whether the last of the steps follows. */
function follows(...steps: string[]) {
  const lines = steps.map((step, i) => `(step s${i + 1} ${step})`).join('\n');
  const certificate = `(ksmt-certificate 1\n(claim unsat 1 undefined)\n${NAMES} ${MORE}\n${lines}\n(step end [] hole "")\n)`;
  return checkCertificate('(check-sat)', certificate).status === 'incomplete';
}

test.for([
  ['[(<= x 0) (> x 0)] linear 1 1', '[(< x 0) (> x 0)] linear 1 1'],
  ['[(<= (+ x y) 2) (> x 1) (> y 1)] linear 1 1 1', '[(<= (+ x y) 2) (> x 1) (> y 1)] linear 1 1 2'],
  ['[(< x 1) (> x 0)] linear 1 1', '[(< x 0) (< x 1)] linear -1 1'],
  ['[(<= n 0) (>= n 1)] linear 1 1', '[(<= x 0) (>= x 1)] linear 1 1'],
  ['[(<= (* 2 n) 0) (> (* 2 n) 1)] linear 1 1', '[(<= (* 1/2 n) 0) (>= (* 1/2 n) 1)] linear 1 1'],
  ['[(>= (* x x) 0)] combine [] [(* -1 x x)] [[x]]', '[(> (* x x) 0)] combine [] [(* -1 x x)] [[x]]'],
  [
    '[(<= x 0) (<= y 0) (> (* x y) 0)] combine [] [x y] [(* -1 x y)]',
    '[(<= x 0) (< y 0) (> (* x y) 0)] combine [] [x y] [(* -1 x y)]',
  ],
  [
    '[(< x 0) (< y 0) (>= (* x y) 0)] combine [] [x y] [(* -1 x y)]',
    '[(< x 0) (>= (* x y) 0)] combine [] [x y] [(* -1 x y)]',
  ],
  [
    '[(not (= x 0)) (>= (* x y) 0)] combine [] [x y] [(* -1 x y)]',
    '[(< x 0) (>= (* x y) 0)] combine [] [x y] [(* -1 x y)]',
  ],
  ['[(= x 0) (> (* x x) 0)] combine [] [(* -1 x x)] [[x]]', '[(= y 0) (> (* x x) 0)] combine [] [(* -1 x x)] [[x]]'],
  ['[(not (and p q)) p] resolve (and p q)', '[(not (or p q)) p] resolve (and (not p) (not q))'],
  [
    '[(not p) (= (ite p x y) x)] rewrite (not (= (ite p x y) x)) p',
    '[p (= (ite p x y) x)] rewrite (not (= (ite p x y) x)) p',
  ],
  [
    '[(not (= (* 2 x) y)) (> (sin x) 0) (<= (sin (* 1/2 y)) 0)] rewrite (<= (sin x) 0) [(* 2 x) y]',
    '[(not (= (* 2 x) y)) (> (sin x) 0) (<= (sin y) 0)] rewrite (<= (sin x) 0) [(* 2 x) y]',
  ],
  ['[(not (= x 1)) (not (< x 0))] rewrite (< x 0) [x 1]', '[(not (<= x 1)) (not (< x 0))] rewrite (< x 0) [x 1]'],
  ['[(not (= x y)) (= (f x) (f y))] congruence (f x) (f y)', '[(= (f x) (f y))] congruence (f x) (f y)'],
  ['[(not p) (not q) (= (f p) (f q))] congruence (f p) (f q)', '[(not p) q (= (f p) (f q))] congruence (f p) (f q)'],
  ['[(not (= x y)) (= (g x) (g y))] congruence (g x) (g y)', '[(= (f x) (g x))] congruence (f x) (g x)'],
  [
    '[(not (= x y)) (= (exp x) (exp y))] congruence (exp x) (exp y)',
    '[(= (f x) (whole x))] congruence (f x) (whole x)',
  ],
  [
    '[(not (forall k (> (f k) 0))) (> (f n) 0)] instance (forall k (> (f k) 0)) n',
    '[(not (forall k (> (f k) 0))) (> (f x) 0)] instance (forall k (> (f k) 0)) x',
  ],
  [
    '[(forall u (> u x)) (<= (witness (forall u (> u x))) x)] witness (forall u (> u x))',
    '[(forall u (> u x)) (<= y x)] witness (forall u (> u x))',
  ],
  ['[(= x 0) (= (* x (inv x)) 1)] axiom "inv" x', '[(= (* x (inv x)) 1)] axiom "inv" x'],
])('%s follows, and its neighbour does not', ([right, wrong]) => {
  expect([follows(right), follows(wrong)]).toEqual([true, false]);
});

test('unit propagation takes no clause with two open literals for a unit', () => {
  expect([
    follows('[p q] hole ""', '[p q] resolve s1'),
    follows('[p q] hole ""', '[(not q)] hole ""', '[p] resolve s2 s1'),
  ]).toEqual([true, true]);
  expect([
    follows('[p q] hole ""', '[(not p)] hole ""', '[] resolve s1 s2'),
    follows('[p q] hole ""', '[p] resolve s1'),
  ]).toEqual([false, false]);
});

type Tree = string | [string, ...Tree[]];
const textOf = (tree: Tree): string => (typeof tree === 'string' ? tree : `(${tree.map(textOf).join(' ')})`);
const { number, formula } = fc.letrec<{ number: Tree; formula: Tree }>((tie) => ({
  number: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom('x', 'y', 'n', 'n', '0', '1', '-1', '2', '1/2', '-3'),
    fc.tuple(fc.constantFrom('+', '-', '*', '*', 'min', 'max', 'div'), tie('number'), tie('number')),
    fc.tuple(fc.constantFrom('inv', 'abs', 'floor'), tie('number')),
    fc.tuple(
      fc.constant('ite'),
      fc.tuple(fc.constantFrom('<', '='), tie('number'), tie('number')),
      tie('number'),
      tie('number'),
    ),
  ),
  formula: fc.tuple(fc.constantFrom('<', '<=', '=', '>=', '>'), tie('number'), tie('number')),
}));

/** Evaluation as the words say, with no normal form. A truth is 1 or 0. */
function evaluate(tree: Tree, point: Record<string, Fraction>): Fraction {
  if (typeof tree === 'string') return point[tree] ?? Fraction.of(...(tree.split('/').map(BigInt) as [bigint]));
  const [a, b, c] = tree.slice(1).map((part) => evaluate(part, point));
  const operations: Record<string, () => Fraction> = {
    '+': () => a.add(b),
    '-': () => a.sub(b),
    '*': () => a.mul(b),
    min: () => (a.compare(b) < 0 ? a : b),
    max: () => (a.compare(b) < 0 ? b : a),
    div: () => (b.sign() === 0 ? b : a.div(b.abs()).floor().mul(Fraction.of(b.sign()))),
    inv: () => (a.sign() === 0 ? a : Fraction.ONE.div(a)),
    abs: () => a.abs(),
    floor: () => a.floor(),
    ite: () => (a.sign() === 0 ? c : b),
  };
  return operations[tree[0]]?.() ?? Fraction.of(Number(tree[0].includes('<=>'[a.compare(b) + 1])));
}

test('the normal form keeps every value, and calls nothing whole that is not', () => {
  const small = fc.integer({ min: -4, max: 4 });
  const property = fc.property(fc.oneof(number, formula), small, small, small, (tree, x, y, n) => {
    const terms = new Terms({ spend() {}, store() {} });
    const point = { x: Fraction.of(x, 2), y: Fraction.of(y, 3), n: Fraction.of(n) };
    const symbols = Object.keys(point).map((name) => terms.symbol(name, name === 'n' ? 'Int' : 'Real'));
    const [term] = termsOf(terms, textOf(tree), Object.keys(point), symbols);
    const value = evaluate(tree, point);
    const found = replace(
      terms,
      term,
      new Map(Object.values(point).map((each, i) => [symbols[i], terms.number(each)])),
    );
    expect(found === (term.sort === 'Bool' ? [terms.false, terms.true][value.sign()] : terms.number(value))).toBe(true);
    expect(term.sort !== 'Int' || value.isInteger()).toBe(true);
  });
  fc.assert(property, { seed: 3, numRuns: 3000 });
});

test('a clause that linear or combine accepts is true at random points', () => {
  const side = fc.constantFrom<Tree>(
    'x',
    'y',
    'n',
    '0',
    '1',
    ['*', 'x', 'x'],
    ['*', 'x', 'y'],
    ['+', 'x', 'y'],
    ['*', '2', 'n'],
  );
  const literal = fc.tuple(fc.constantFrom('<', '<=', '>=', '>'), side, fc.constantFrom('0', '0', '1', 'y'));
  const halves = [-2, -1, 0, 1, 2, 3].map((each) => Fraction.of(each, 2));
  const points = halves.flatMap((x) => halves.flatMap((y) => [-1, 0, 1].map((n) => ({ x, y, n: Fraction.of(n) }))));
  let accepted = 0;
  const property = fc.property(fc.array(literal, { minLength: 1, maxLength: 3 }), (clause) => {
    const slacks = clause.map(([relation, a, b]) => textOf(relation.includes('<') ? ['-', a, b] : ['-', b, a]));
    const proofs = [
      `linear ${clause.map(() => 1).join(' ')}`,
      `combine [] ${slacks.map((slack) => `[${slack}]`).join(' ')}`,
      `combine [] [${slacks[0]}] [[x]]`,
      `combine [] [${slacks[0]}] [${slacks.slice(1).join(' ')}]`,
    ];
    if (!proofs.some((proof) => follows(`[${clause.map(textOf).join(' ')}] ${proof}`))) return true;
    accepted++;
    return points.every((point) => clause.some((each) => evaluate(each, point).sign() === 1));
  });
  fc.assert(property, { seed: 4, numRuns: 1500 });
  expect(accepted).toBeGreaterThan(20);
});
