import { abs, acos, and, asin, atan, atan2, cos, cosh, exp, log, max, min, num, pi, Rational, real } from '@ksmt/core';
import { sin, sinh, Solver, sqrt, tan, tanh, type Formula, type Term } from '@ksmt/core';
import { refuteExactly } from '@ksmt/linearise';
import { encloseAt, Graph, Interpretation, Meter } from '@ksmt/terms';
import { expect, test } from 'vitest';
import { constraintsOf, nodeOf } from '../src/checks/lower.js';
import { plantClauses } from '../src/generate/clauses.js';
import { Dice } from '../src/generate/dice.js';

const x = real('x');

function statusOf(formula: Formula, options = {}) {
  const solver = new Solver({ timeout: 60, ...options });
  solver.assert(formula);
  return solver.check().status;
}

const FUNCTIONS = {
  ...{ abs, acos, asin, atan, cos, cosh, exp, log, sin, sinh, sqrt, tan, tanh },
  square: (t: Term) => t.mul(t),
  reciprocal: (t: Term) => t.pow(-1),
  'a power': (t: Term) => t.pow('3/2'),
  'a cube root': (t: Term) => t.pow('1/3'),
  min: (t: Term) => min(t, t.add(1)),
  max: (t: Term) => max(t, x),
  'atan2 of a rise': (t: Term) => atan2(t, -2),
  'atan2 of a run': (t: Term) => atan2(-1, t),
};

test.each(Object.entries(FUNCTIONS))('simplifying %s keeps its value', (_, apply) => {
  const turns = Array.from({ length: 25 }, (_, index) => pi().mul(Rational.of(index - 12, 6)));
  const constants = ['-1', '-1/2', '0', '1/2', '1', '9/4', '8'].map(num);
  const inner = [...Object.values(FUNCTIONS).map((other) => other(x)), ...turns.map((turn) => x.add(turn))];
  const graph = new Graph();
  const variable = graph.variable('x');
  for (const value of [Rational.of(-3, 7), Rational.of(5, 7)]) {
    const written = new Interpretation(
      { number: () => value, truth: () => true, unspecified: () => value },
      new Meter(),
    );
    for (const term of [...inner, ...turns, ...constants].flatMap((arg) => [apply(arg), apply(num(0).sub(arg))])) {
      const expected = written.enclose(term);
      if (!expected) continue;
      const node = nodeOf(term, graph, new Map([[x, variable]]));
      const [found] = encloseAt([node], new Map([[variable, value]]), 60, new Meter());
      expect(found.lower.toNumber()).toBeCloseTo(expected.lower.toNumber(), 9);
    }
  }
});

test.each<[string, Term, Formula, Formula]>([
  ['sqrt', sqrt(x), x.le(0), x.lt(0)],
  ['log', log(x), x.le('1e-400'), x.le(0)],
  ['asin', asin(x), x.ge(1), x.gt(1)],
  ['acos', acos(x), x.le(-1), x.lt(-1)],
  ['tan', tan(x.mul(pi())), x.between('1/2', '0.5000001'), x.between('1/2', '1/2')],
  ['atan2', atan2(x, max(x, 0)), x.le(0), x.between(0, 0)],
  ['a root', x.pow('1/3'), x.le(0), x.lt(0)],
  ['a negative root', x.pow('-1/3'), x.le('1e-400'), x.le(0)],
  ['a negative power', x.pow(-2), x.le(0), x.between(0, 0)],
  ['a variable power', x.pow(x), x.between('-1/2', 0), x.gt(-1).and(x.lt(0))],
])('the domain of %s outlives a product with zero', (_, term, inside, outside) => {
  const isDefined = term.mul(0).eq(0);
  expect([statusOf(isDefined.and(inside)), statusOf(isDefined.and(outside))]).toEqual(['sat', 'unsat']);
});

test.each<[string, Formula]>([
  ['atan2 reaches π', atan2(x, -1).ge(pi())],
  ['asin reaches π/2', asin(x).mul(2).ge(pi())],
  ['acos reaches π', acos(x).ge(pi())],
  ['exp touches 1 + x', exp(x).le(x.add(1))],
  ['log touches x - 1', log(x).ge(x.sub(1))],
  ['sin touches x', abs(sin(x)).ge(abs(x))],
  ['cos reaches -1', cos(x).le(-1).and(x.between(3, 4))],
  ['cosh reaches 1', cosh(x).le(1)],
])('exact reasoning keeps the one point where %s', (_, formula) => {
  const graph = new Graph();
  const variable = graph.variable('x');
  const constraints = constraintsOf(formula, graph, new Map([[x, variable]]));
  const point = new Map([[variable, Rational.of(3)]]);
  const task = refuteExactly({
    graph,
    constraints,
    point,
    delta: Rational.ZERO,
    meter: new Meter(),
    random: new Dice(1),
  });
  let step = task.next();
  for (let pauses = 0; !step.done && pauses < 100; pauses++) step = task.next();
  expect(step.done && step.value).toBeFalsy();
});

test.each(['auto', 'local'])('in the mode %s, a miss by 1e-30 is no solution', (linearisation) => {
  expect(statusOf(and(x.between(0, 1), x.mul(x).eq('-1e-30')), { linearisation })).toMatch(/^(delta-sat|unsat)$/);
});

test('a search with many conflicts keeps a planted solution', () => {
  const statuses = Array.from({ length: 60 }, (_, seed) => statusOf(and(...plantClauses(new Dice(seed), 120))));
  expect(new Set(statuses)).toEqual(new Set(['sat']));
});
