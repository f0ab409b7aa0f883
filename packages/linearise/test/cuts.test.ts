import { Rational, signSatisfies } from '@ksmt/linear';
import { ARITY, formatConstraint, Graph, Meter, nodesBelow, PRIMITIVES, Random } from '@ksmt/terms';
import { describe, expect, test } from 'vitest';
import { Cuts } from '../src/cuts/index.js';

const q = Rational.parse;
const GRID = ['0', '0', '1', '-1', '2', '-2', '1/2', '-1/2', '3', '3/2', '-3', '1/4'].map(q);
const RELATIONS = ['<', '<=', '=', '!=', '>=', '>'];
const pick = (random, items) => items[random.below(items.length)];
const number = (random) => (random.next() < 0.5 ? pick(random, GRID) : Rational.of(random.below(16001) - 8000, 1000));

/** The value of each node at a point, counting what is undefined as 0. `fuzz` bounds what the library functions lose. */
function evaluator(point) {
  const known = new Map();
  const exact = (value) => ({ value, fuzz: 0 });
  const compute = (node) => {
    if (node.kind === 'variable') return exact(point.get(node));
    if (node.kind === 'sum') {
      return node.summands.reduce(({ value, fuzz }, { coefficient, node }) => {
        const part = of(node);
        return { value: value.add(coefficient.mul(part.value)), fuzz: fuzz + coefficient.abs().toNumber() * part.fuzz };
      }, exact(node.constant));
    }
    const parts = (node.args ?? node.factors.map((factor) => factor.node)).map(of);
    const isFuzzy = parts.some(({ fuzz }) => fuzz > 0);
    if (parts.some(({ value, fuzz }) => fuzz > 1e-6 * value.abs().toNumber()))
      return { value: Rational.ZERO, fuzz: Infinity };
    const rounded = (value, inexact) => ({
      value,
      fuzz: inexact ? 1e-13 * value.abs().toNumber() * (isFuzzy ? 1e3 : 1) + 1e-15 : 0,
    });
    if (node.kind === 'product') {
      const power = (value, exponent) => (value.isZero() ? value : value.pow(exponent));
      return rounded(
        parts.reduce((total, { value }, i) => total.mul(power(value, node.factors[i].exponent)), Rational.ONE),
        isFuzzy,
      );
    }
    const [x, y] = parts.map(({ value }) => value);
    if (node.name === 'abs') return rounded(x.abs(), isFuzzy);
    if (node.name === 'min' || node.name === 'max')
      return rounded(x.compare(y) < 0 === (node.name === 'min') ? x : y, isFuzzy);
    if ((node.name === 'pow' || node.name === 'log') && x.sign() <= 0) return exact(Rational.ZERO);
    const result = node.name === 'pi' ? Math.PI : PRIMITIVES[node.name].double(x.toNumber(), y?.toNumber());
    if (Number.isNaN(result)) return exact(Rational.ZERO);
    if (!Number.isFinite(result)) return { value: Rational.ZERO, fuzz: Infinity };
    const isExact = !isFuzzy && (result === 0 || result === 1) && parts.every(({ value }) => value.bitLength() <= 2);
    return rounded(Rational.fromNumber(result), !isExact);
  };
  const of = (node) => known.get(node) ?? known.set(node, compute(node)).get(node);
  return of;
}

function mayHold({ term, relation }, evaluate) {
  const { value, fuzz } = evaluate(term);
  return signSatisfies(value.sign(), relation) || (fuzz !== 0 && !(value.abs().toNumber() > fuzz));
}

/** Plays a linear search that gives each node that it hears of a random value. */
function playRounds(seed, build, rounds) {
  const random = new Random(seed);
  const graph = new Graph();
  const variables = ['x', 'y', 'z'].map((name) => graph.variable(name));
  const linear = () =>
    graph.sum(
      [0, 1].map(() => ({ coefficient: pick(random, GRID), node: pick(random, variables) })),
      pick(random, GRID),
    );
  const operand = () => (random.next() < 0.7 ? pick(random, variables) : linear());
  const bounds = variables.map((x) => graph.scale(Rational.ONE, x, pick(random, GRID)));
  const terms = [...build(graph, operand, random), ...bounds, linear()].filter(
    (term) => term.kind !== 'sum' || term.summands.length > 0,
  );
  const constraints = terms.map((term) => ({ term, relation: pick(random, RELATIONS) }));
  const newPoint = () => new Map(variables.map((x) => [x, number(random)]));
  const cuts = new Cuts(graph);
  const lemmas = [];
  for (let round = 0; round < rounds; round++) {
    const point = newPoint();
    const truth = evaluator(point);
    const values = new Map();
    const noise = () => number(random).mul(pick(random, ['0', '1', '1/100'].map(q)));
    for (const node of nodesBelow([...terms, ...lemmas.flatMap((lemma) => lemma.conclusion.map(({ term }) => term))])) {
      const claimed = random.next() < 0.3 ? pick(random, GRID) : truth(node).value.add(noise());
      values.set(node, node.linear ? truth(node).value : claimed);
    }
    const problem = { graph, constraints, point, delta: Rational.ZERO, meter: new Meter(), random };
    lemmas.push(...cuts.find(problem, (node) => values.get(node)).lemmas);
  }
  return { lemmas, newPoint };
}

function expectValid(build, seeds) {
  const rules = new Set();
  for (let seed = 1; seed <= seeds; seed++) {
    const { lemmas, newPoint } = playRounds(seed, build, 8);
    for (let sample = 0; sample < 30; sample++) {
      const point = newPoint();
      const evaluate = evaluator(point);
      const broken = lemmas.find(({ conclusion }) => !conclusion.some((constraint) => mayHold(constraint, evaluate)));
      expect(
        broken && `${broken.conclusion.map((each) => formatConstraint(each)).join(' or ')} at ${[...point.values()]}`,
      ).toBeUndefined();
    }
    for (const { evidence } of lemmas) rules.add(evidence.rule);
  }
  return [...rules];
}

describe('every cut holds at every point', () => {
  test.each([
    [
      'polynomials',
      [1, 1, 1, 2, 3],
      ['sign', 'envelope', 'tangent', 'secant', 'order', 'scaling', 'expansion', 'case'],
    ],
    ['quotients', [1, -1, 2, -2], ['sign', 'tangent']],
  ])('for %s', (_, exponents, rules) => {
    const build = (graph, operand, random) => {
      const factor = () => ({ node: operand(), exponent: pick(random, exponents) });
      return [1, 2, 2, 3].map((count) => graph.product(Array.from({ length: count }, factor)));
    };
    expect(expectValid(build, 30)).toEqual(expect.arrayContaining(rules));
  });

  test.each(Object.keys(ARITY))('for %s', (name) => {
    const build = (graph, operand) =>
      [0, 1, 2].map(() => graph.apply(name, Array.from({ length: ARITY[name] }, operand)));
    expect(expectValid(build, 10)).toContain('fact');
  });

  test('for equations between terms whose squares occur', () => {
    const build = (graph, operand) => {
      const roots = [operand(), operand(), operand()];
      const difference = (root) => graph.sub(root, graph.mul(operand(), operand()));
      return [...roots.map((root) => graph.power(root, 2)), ...roots.map(difference)];
    };
    expect(expectValid(build, 15)).toContain('squaring');
  });

  test('for products of partial functions, which the graph rewrites', () => {
    const build = (graph, operand, random) => {
      const applied = () => graph.apply(pick(random, ['sqrt', 'sqrt', 'log', 'abs']), [operand()]);
      const shared = applied();
      return [graph.mul(shared, graph.add(shared, operand())), graph.mul(shared, applied())];
    };
    expect(expectValid(build, 30)).toContain('expansion');
  });
});

describe('a wrong value is cut off', () => {
  const unary = Object.keys(ARITY).filter((name) => ARITY[name] === 1);
  test.each([
    ['a product', (graph, x, y) => graph.mul(x, y)],
    ['a square', (graph, x) => graph.power(x, 2)],
    ['an inverse', (graph, x) => graph.power(x, -1)],
    ['pi', (graph) => graph.apply('pi', [])],
    ...unary.map((name) => [name, (graph, x) => graph.apply(name, [x])]),
    ...['pow', 'atan2', 'min'].map((name) => [name, (graph, x, y) => graph.apply(name, [x, y])]),
  ])('for %s', (_, build) => {
    for (const error of ['1', '-1', '1e-2', '-1e-2', '1e-6', '-1e-6'].map(q)) {
      const graph = new Graph();
      const point = new Map([
        [graph.variable('x'), q('0.7')],
        [graph.variable('y'), q('-1.3')],
      ]);
      const term = build(graph, ...point.keys());
      const truth = evaluator(point);
      const valueOf = (node) => (node === term ? truth(node).value.add(error) : truth(node).value);
      const claimed = (node) =>
        node.kind === 'sum'
          ? node.summands.reduce((sum, s) => sum.add(s.coefficient.mul(valueOf(s.node))), node.constant)
          : valueOf(node);
      const problem = {
        graph,
        constraints: [{ term, relation: '=' }],
        point,
        delta: Rational.ZERO,
        meter: new Meter(),
        random: new Random(1),
      };
      const cuts = new Cuts(graph);
      cuts.find(problem, valueOf);
      const isFalse = ({ conclusion }) =>
        conclusion.every((each) => !signSatisfies(claimed(each.term).sign(), each.relation));
      expect(cuts.find(problem, valueOf).lemmas.some(isFalse), `off by ${error}`).toBe(true);
    }
  });
});

test('a strict cut on a product spares the lines along which its plane touches', () => {
  const graph = new Graph();
  const [x, y] = ['x', 'y'].map((name) => graph.variable(name));
  const product = graph.mul(x, y);
  const bounds = [x, y].map((each) => graph.scale(Rational.ONE, each, q('-1')));
  const constraints = [product, ...bounds].map((term) => ({ term, relation: '>=' }));
  const at = (a, b) =>
    new Map([
      [x, a],
      [y, b],
    ]);
  const problem = {
    graph,
    constraints,
    point: at(q('2'), q('2')),
    delta: Rational.ZERO,
    meter: new Meter(),
    random: new Random(1),
  };
  // 3 is the height of the envelope x + y - 1 at (2, 2).
  const { lemmas } = new Cuts(graph).find(problem, (node) => (node === product ? q('3') : undefined));
  expect(lemmas.some(({ conclusion }) => conclusion.at(-1).relation === '>')).toBe(true);
  for (const evaluate of GRID.flatMap((a) => GRID.map((b) => evaluator(at(a, b))))) {
    expect(lemmas.every(({ conclusion }) => conclusion.some((each) => mayHold(each, evaluate)))).toBe(true);
  }
});
