import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  Atom,
  decide,
  evaluateClause,
  feasibleSet,
  formatClause,
  parseClause,
  Rational,
  resolvent,
} from '../src/index.js';

fc.configureGlobal({ seed: 1, numRuns: 500 });

const q = Rational.parse;
const point = (values) => new Map(Object.entries(values).map(([name, value]) => [name, q(`${value}`)]));
const number = (size) => fc.integer({ min: -size, max: size }).map((n) => Rational.of(n));
const INEQUALITIES = ['<', '<=', '=', '>=', '>'];
const atom = (names, size, relations = [...INEQUALITIES, '!=']) =>
  fc
    .tuple(
      fc.tuple(...names.map((name) => fc.tuple(fc.constant(name), number(size)))),
      number(size),
      fc.constantFrom(...relations),
    )
    .map((parts) => new Atom(...parts));
const clauses = fc.array(fc.array(atom(['x', 'z'], 1), { minLength: 1, maxLength: 3 }), {
  minLength: 3,
  maxLength: 12,
});

// Lines with coefficients in {-1, 0, 1} meet at halves within ±2, so this grid has a point in every cell they make.
const steps = (count, size) => Array.from({ length: 2 * count + 1 }, (_, i) => Rational.of(i - count, size));
const [xs, zs] = [steps(10, 4), steps(32, 8)];
const holds = (set, x, z) => set.every((clause) => evaluateClause(clause, new Map(Object.entries({ x, z }))));

describe('notation', () => {
  test('reads sums on both sides', () => {
    expect(formatClause(parseClause('x/4 + 1 <= y or -2*order >= 1e1 - y*3/2 or x - x != 0'))).toBe(
      'x - 4*y <= -4 or order - 3/4*y <= -5 or 0 != 0',
    );
  });

  test('reads what it writes', () => {
    fc.assert(
      fc.property(fc.array(atom(['x', 'y'], 9)), number(3), number(3), (clause, x, y) => {
        const values = new Map(Object.entries({ x, y }));
        const again = parseClause(formatClause(clause));
        expect(again.map((each) => each.evaluate(values))).toEqual(
          clause.map((each) => !each.negate().evaluate(values)),
        );
      }),
    );
  });

  test.each([
    ['x*y < 1', 'column 3: expected a number, for the atom to be linear'],
    ['x < 1 or 1/y > 0', 'column 12: expected a number, for the atom to be linear'],
    ['x/0 = 1', 'column 3: expected a divisor other than zero'],
    ['x + 1', 'column 6: expected one of'],
    ['0 < x < 1', 'column 7: expected one of + - * / or the end'],
    ['x < (1)', 'column 5: expected a number or a variable, but found "("'],
  ])('refuses %s', (text, message) => {
    expect(() => parseClause(text)).toThrow(message);
  });
});

test('a clause has a value only when its atoms settle it', () => {
  const clause = parseClause('x > 0 or y > 0');
  const values = [{ x: 1 }, { x: 0 }, { x: 0, y: 0 }].map((each) => evaluateClause(clause, point(each)));
  expect(values).toEqual([true, undefined, false]);
});

describe('feasible sets', () => {
  test('keep open ends, gaps and single points', () => {
    const set = ['z > x', 'z <= 3 or z = 5 or z > 7', 'z != 2', 'z < y'].map(parseClause);
    const feasible = feasibleSet(set, 'z', point({ x: 1 }));
    expect(`${feasible}`).toBe('(1, 2) ∪ (2, 3] ∪ [5, 5] ∪ (7, ∞)');
    expect(feasible.simplest()).toEqual(q('3'));
    expect(feasibleSet(set, 'z', point({ x: '1/3', y: '1/2' })).simplest()).toEqual(q('2/5'));
  });

  test('hold exactly the values that falsify no clause', () => {
    fc.assert(
      fc.property(clauses, fc.constantFrom(...xs), (set, x) => {
        const feasible = feasibleSet(set, 'z', point({ x }));
        expect(zs.map((z) => feasible.has(z))).toEqual(zs.map((z) => holds(set, x, z)));
        expect(feasible.isEmpty() || holds(set, x, feasible.simplest())).toBe(true);
      }),
    );
  });
});

test('a resolvent exists when no value is left; it is implied, false, and free of the variable', () => {
  fc.assert(
    fc.property(clauses, number(2), (set, x) => {
      const learnt = resolvent(set, 'z', point({ x }));
      expect(learnt === undefined).toBe(zs.some((z) => holds(set, x, z)));
      if (!learnt) return;
      expect(evaluateClause(learnt, point({ x }))).toBe(false);
      const excluded = xs.filter((other) => !evaluateClause(learnt, point({ x: other })));
      expect(excluded.some((other) => zs.some((z) => holds(set, other, z)))).toBe(false);
    }),
  );
});

describe('decide', () => {
  test('agrees with trying a point of every cell', () => {
    fc.assert(
      fc.property(clauses, (set) => {
        const result = decide(set);
        if (result.status === 'sat') expect(set.every((clause) => evaluateClause(clause, result.model))).toBe(true);
        else expect(xs.some((x) => zs.some((z) => holds(set, x, z)))).toBe(false);
      }),
    );
  });

  test('gives a model or multipliers for a conjunction', () => {
    const names = ['a', 'b', 'c', 'd'];
    const conjunct = fc.oneof({ weight: 30, arbitrary: atom(names, 3, INEQUALITIES) }, atom([], 1, INEQUALITIES));
    fc.assert(
      fc.property(fc.array(conjunct, { minLength: 4, maxLength: 9 }), (atoms) => {
        const result = decide(atoms);
        if (result.status === 'sat') return void expect(atoms.every((each) => each.evaluate(result.model))).toBe(true);
        const weights = result.multipliers.map((m, i) => (atoms[i].relation.startsWith('>') ? m.neg() : m));
        const total = (part) => atoms.reduce((sum, each, i) => sum.add(weights[i].mul(part(each))), Rational.ZERO);
        const strict = atoms.some((each, i) => !each.relation.includes('=') && !weights[i].isZero());
        expect(result.multipliers.every((m, i) => m.sign() >= 0 || atoms[i].relation === '=')).toBe(true);
        expect(names.every((name) => total((each) => each.coefficients.get(name) ?? Rational.ZERO).isZero())).toBe(
          true,
        );
        expect(total((each) => each.constant).sign()).toBeGreaterThanOrEqual(strict ? 0 : 1);
      }),
    );
  });

  test('a disequality can close the last gap', () => {
    expect(decide(['x <= y', 'y <= z', 'z <= x', 'x != z'])).toEqual({ status: 'unsat' });
    expect(decide(['false']).status).toBe('unsat');
    expect(decide([]).status).toBe('sat');
  });
});
