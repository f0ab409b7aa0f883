/** Random linear formulas over small integers and Booleans, with an evaluator that shares nothing with the solver. */
import fc from 'fast-check';
import { and, bool, int, ite, mod, num, or, quotient, sum, type Formula, type Term } from '../src/index.js';

export interface Values {
  numbers: number[];
  truths: boolean[];
}
export interface Sample<Built, Value> {
  built: Built;
  at: (values: Values) => Value;
}

export const numbers = [int('a'), int('b'), int('c')];
export const truths = [bool('p'), bool('q')];
const RANGE = [-2, -1, 0, 1, 2];
export const ranges = numbers.map((n) => n.between(-2, 2));
export const allValues: Values[] = RANGE.flatMap((a) =>
  RANGE.flatMap((b) =>
    RANGE.flatMap((c) => [0, 1, 2, 3].map((t) => ({ numbers: [a, b, c], truths: [t > 1, t % 2 === 1] }))),
  ),
);

const small = fc.integer({ min: -3, max: 3 });
const linear = fc.tuple(small, small, small, small).map(([k, ...factors]): Sample<Term, number> => ({
  built: sum([num(k), ...factors.map((factor, i) => numbers[i].mul(factor))]),
  at: (values) => factors.reduce((total, factor, i) => total + factor * values.numbers[i], k),
}));
const RELATIONS = {
  lt: (a: number, b: number) => a < b,
  le: (a: number, b: number) => a <= b,
  eq: (a: number, b: number) => a === b,
  ne: (a: number, b: number) => a !== b,
  ge: (a: number, b: number) => a >= b,
  gt: (a: number, b: number) => a > b,
};
const remainder = (a: number, b: number) => ((a % b) + Math.abs(b)) % Math.abs(b);

export const { formula } = fc.letrec<{ formula: Sample<Formula, boolean>; term: Sample<Term, number> }>((tie) => {
  const [f, t] = [tie('formula'), tie('term')];
  const divisor = fc.constantFrom(-3, 2, 4);
  const depth = { maxDepth: 3, depthIdentifier: 'formula' };
  return {
    term: fc.oneof(
      depth,
      { weight: 4, arbitrary: linear },
      fc.tuple(f, t, t).map(([c, a, b]) => ({
        built: ite(c.built, a.built, b.built),
        at: (v: Values) => (c.at(v) ? a.at(v) : b.at(v)),
      })),
      fc.tuple(t, divisor).map(([a, k]) => ({ built: mod(a.built, k), at: (v: Values) => remainder(a.at(v), k) })),
      fc.tuple(t, divisor).map(([a, k]) => ({
        built: quotient(a.built, k),
        at: (v: Values) => (a.at(v) - remainder(a.at(v), k)) / k,
      })),
    ),
    formula: fc.oneof(
      depth,
      fc.constantFrom(0, 1).map((i) => ({ built: truths[i], at: (v: Values) => v.truths[i] })),
      {
        weight: 4,
        arbitrary: fc
          .tuple(t, fc.constantFrom('lt', 'le', 'eq', 'ne', 'ge', 'gt'), small)
          .map(([a, name, k]) => ({ built: a.built[name](k / 2), at: (v: Values) => RELATIONS[name](a.at(v), k / 2) })),
      },
      f.map((a) => ({ built: a.built.not(), at: (v: Values) => !a.at(v) })),
      fc.tuple(f, f).map(([a, b]) => ({ built: and(a.built, b.built), at: (v: Values) => a.at(v) && b.at(v) })),
      fc.tuple(f, f).map(([a, b]) => ({ built: or(a.built, b.built), at: (v: Values) => a.at(v) || b.at(v) })),
      fc.tuple(f, f).map(([a, b]) => ({ built: a.built.xor(b.built), at: (v: Values) => a.at(v) !== b.at(v) })),
      fc.tuple(f, f, f).map(([c, a, b]) => ({
        built: ite(c.built, a.built, b.built),
        at: (v: Values) => (c.at(v) ? a.at(v) : b.at(v)),
      })),
    ),
  };
});

export function statusOf(formulas: readonly Sample<Formula, boolean>[]) {
  return allValues.some((values) => formulas.every(({ at }) => at(values))) ? 'sat' : 'unsat';
}
