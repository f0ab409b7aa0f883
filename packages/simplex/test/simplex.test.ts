import { Rational } from '@ksmt/linear';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Simplex } from '../src/index.js';

const q = Rational.parse;
const { ZERO, ONE } = Rational;

/** A simplex together with a record of what it was told, against which each of its answers is checked. */
class Audited {
  simplex = new Simplex();
  forms = [];
  bounds = [];
  levels = [];

  constructor(size) {
    for (let i = 0; i < size; i++) {
      this.forms[this.simplex.addVariable()] = Array.from({ length: size }, (_, j) => (i === j ? ONE : ZERO));
    }
  }

  combine(sum) {
    return this.forms[0].map((_, j) =>
      sum.reduce((total, { variable, coefficient }) => total.add(coefficient.mul(this.forms[variable][j])), ZERO),
    );
  }

  addRow(sum) {
    const variable = this.simplex.addRow(sum);
    this.forms[variable] = this.combine(sum);
    return variable;
  }

  push() {
    this.simplex.push();
    this.levels.push(this.bounds.length);
  }

  pop() {
    this.simplex.pop(1);
    this.bounds.length = this.levels.pop();
  }

  assert(variable, isUpper, value, strict = false) {
    const reason = this.bounds.push({ variable, isUpper, value, strict }) - 1;
    const conflict = this.simplex[isUpper ? 'assertUpper' : 'assertLower'](variable, value, strict, reason);
    if (conflict) this.expectProof(conflict);
    return !conflict;
  }

  check() {
    const conflict = this.simplex.check();
    if (conflict) this.expectProof(conflict);
    else this.expectModel();
    return !conflict;
  }

  expectProof({ reasons, multipliers }, negated?) {
    const weighted = multipliers().map((weight, i) => ({ ...this.bounds[reasons[i]], weight }));
    if (negated) weighted.push({ ...negated, weight: ONE });
    expect(weighted.every(({ weight }) => weight.sign() > 0)).toBe(true);
    const sum = weighted.map((b) => ({ ...b, coefficient: b.isUpper ? b.weight : b.weight.neg() }));
    expect(this.combine(sum).every((c) => c.isZero())).toBe(true);
    const constant = sum.reduce((total, b) => total.sub(b.coefficient.mul(b.value)), ZERO);
    expect(constant.sign()).toBeGreaterThanOrEqual(sum.some((b) => b.strict) ? 0 : 1);
  }

  expectModel() {
    const model = this.simplex.model();
    const values = this.forms.map((form) => form.reduce((total, c, j) => total.add(c.mul(model[j])), ZERO));
    expect(values.join()).toBe(model.join());
    const met = ({ variable, isUpper, value, strict }) =>
      model[variable].compare(value) * (isUpper ? -1 : 1) >= (strict ? 1 : 0) &&
      this.simplex.satisfies(variable, value, strict === isUpper) === isUpper;
    expect(this.bounds.every(met)).toBe(true);
    return model;
  }

  propagate() {
    const implied = [];
    this.simplex.propagate(
      () => true,
      (variable, isUpper, value, strict, explain) => {
        this.expectProof(explain(), { variable, isUpper: !isUpper, value, strict: !strict });
        implied.push(`${variable} ${isUpper ? '<' : '>'}${strict ? '' : '='} ${value}`);
      },
    );
    return implied;
  }

  /** Branch and bound on the splits that the simplex names. */
  solveIntegers(fuel = { left: 300 }) {
    if (!this.check()) return undefined;
    const split = this.simplex.split();
    if (!split) return this.expectModel();
    if (fuel.left-- === 0) throw new Error('the splits do not end');
    expect([split.floor, ...split.sum.map((s) => s.coefficient)].every((c) => c.isInteger())).toBe(true);
    const row = this.addRow(split.sum);
    expect(this.simplex.satisfies(row, split.floor, false)).toBe(false);
    expect(this.simplex.satisfies(row, split.floor.add(ONE), true)).toBe(true);
    for (const isUpper of split.floor.sign() >= 0 ? [true, false] : [false, true]) {
      this.push();
      const model = this.assert(row, isUpper, isUpper ? split.floor : split.floor.add(ONE)) && this.solveIntegers(fuel);
      this.pop();
      if (model) return model;
    }
    return undefined;
  }
}

const dense = (coefficients) => coefficients.map((c, variable) => ({ variable, coefficient: q(`${c}`) }));

function system(size, rows, integers = []) {
  const audited = new Audited(size);
  for (const variable of integers) audited.simplex.markInteger(variable);
  for (const [lower, coefficients, upper] of rows) {
    const row = audited.addRow(dense(coefficients));
    if (lower !== null) audited.assert(row, false, q(`${lower}`));
    if (upper !== null) audited.assert(row, true, q(`${upper}`));
  }
  return audited;
}

const small = fc.integer({ min: -3, max: 3 }).map((n) => Rational.of(n));
const awkward = fc
  .constantFrom('1/3', '0.1', '9007199254740991', '94906267', '1.00000000000000000001', '1e-320', '1e310', '1e-160')
  .chain((text) => small.map((factor) => factor.mul(q(text))));
const decimal = fc.integer({ min: -30, max: 30 }).map((n) => Rational.of(n, 10));

describe.each([
  ['small integers', small],
  ['decimals', decimal],
  ['numbers that doubles get wrong', fc.oneof(small, awkward)],
])('with %s', (_, number) => {
  test('every answer of a random session comes with a model or a proof', () => {
    const step = fc.record({
      action: fc.constantFrom('row', 'bound', 'bound', 'bound', 'check', 'pop', 'suggest'),
      sum: fc.array(fc.tuple(fc.nat(40), number), { maxLength: 4 }),
      pick: fc.nat(1000),
      value: number,
      isUpper: fc.boolean(),
      strict: fc.boolean(),
    });
    const session = (steps) => {
      const audited = new Audited(5);
      const variable = (pick) => pick % audited.forms.length;
      for (const { action, sum, pick, value, isUpper, strict } of steps) {
        if (action === 'row') audited.addRow(sum.map(([v, coefficient]) => ({ variable: variable(v), coefficient })));
        if (action === 'pop' && strict && audited.levels.length > 0) audited.pop();
        if (action === 'bound') {
          audited.push();
          if (!audited.assert(variable(pick), isUpper, value, strict)) audited.pop();
        }
        if (action === 'check') audited.propagate();
        if (action === 'check' || action === 'suggest') while (!audited.check()) audited.pop();
        if (action === 'suggest') {
          audited.simplex.suggest(variable(pick), value);
          audited.expectModel();
        }
      }
    };
    fc.assert(fc.property(fc.array(step, { minLength: 90, maxLength: 120 }), session), { seed: 1, numRuns: 80 });
  });
});

test('strictness alone can make a conflict', () => {
  const audited = system(2, [[0, [1, -1], null]]);
  audited.assert(0, true, ONE);
  audited.assert(1, false, ONE);
  expect(audited.check()).toBe(true);
  audited.assert(1, false, ONE, true);
  expect(audited.check()).toBe(false);
});

test('a difference that doubles lose is not lost to the rows that depend on it', () => {
  const audited = system(3, [[0, [1, -1, 1], 0]]);
  for (const isUpper of [true, false]) {
    audited.assert(1, isUpper, q('100000000000000003'));
    audited.assert(2, isUpper, q('100000000000000000'));
  }
  expect(audited.simplex.check()).toBeUndefined();
  audited.assert(audited.addRow(dense([2])), true, ONE);
  expect(audited.check()).toBe(false);
});

test('propagates in both directions, with strictness', () => {
  const audited = system(2, [[null, [2, 3], 12]]);
  audited.assert(0, false, q('3'), true);
  expect(audited.propagate()).toEqual(['1 < 2']);
  audited.assert(1, false, q('1'));
  expect(audited.propagate()).toEqual(expect.arrayContaining(['0 <= 9/2', '2 > 9']));
  expect(audited.propagate()).toEqual([]);
});

test('a suggestion is followed as far as the bounds allow', () => {
  const audited = system(2, [[null, [1, 1], 5]]);
  audited.check();
  audited.simplex.suggest(0, q('2'));
  audited.simplex.suggest(1, q('7'));
  expect(audited.expectModel().join()).toBe('2,3,5');
});

test('reports its work, and stops when told to', () => {
  const simplex = new Simplex(() => {
    throw new Error('out of time');
  });
  for (let i = 0; i < 400; i++)
    simplex.assertLower(simplex.addRow([{ coefficient: ONE, variable: simplex.addVariable() }]), ONE, false, i);
  expect(() => simplex.check()).toThrow('out of time');
});

test.each([999, 998])('a chain of 1,000 variables between 0 and %i', (top) => {
  let work = 0;
  const simplex = new Simplex((spent) => (work += spent));
  const chain = Array.from({ length: 1000 }, () => simplex.addVariable());
  for (const variable of chain) {
    const from = (variable * 7) % 1000;
    simplex.assertLower(variable, ZERO, false, -1);
    simplex.assertUpper(variable, Rational.of(top), false, -1);
    const step = [from + 1, from].map((each, i) => ({ variable: each, coefficient: i === 0 ? ONE : ONE.neg() }));
    if (from < 999) simplex.assertLower(simplex.addRow(step), ONE, false, from);
  }
  expect(simplex.check()?.reasons.length).toBe(top === 999 ? undefined : 1001);
  if (top < 999) return;
  expect(simplex.model().slice(0, 1000).join()).toBe(chain.join());
  expect(work).toBeLessThan(10 * chain.length);
});

test('refuses misuse', () => {
  const { simplex } = system(1, [[1, [1], null]]);
  expect(() => simplex.model()).toThrow('needs a successful check');
  expect(() => simplex.pop(1)).toThrow('cannot pop 1 levels');
  expect(() => simplex.assertLower(7, ONE, false, 0)).toThrow('there is no variable 7');
});

describe('integers', () => {
  test('parity spread over several equations is refuted', () => {
    const rows = [
      [0, [1, -2, 0, 0, -4], 0],
      [1, [0, 0, -2, 1, 0], 1],
      [0, [1, 0, 0, -1, 0], 0],
    ];
    expect(system(5, rows, [0, 1, 2, 3, 4]).solveIntegers()).toBeUndefined();
    expect(system(5, rows, [1, 2, 4]).solveIntegers()).toBeUndefined();
    expect(system(5, rows, [0, 1, 3, 4]).solveIntegers()).toBeDefined();
  });

  test('an unbounded prism without integer points is refuted', () => {
    const rows = [
      [null, [-3, 3, 1], -1],
      [null, [3, -3, 1], 2],
      [0, [0, 0, 1], 0],
    ];
    expect(system(3, rows, [0, 1, 2]).solveIntegers()).toBeUndefined();
  });

  test('equations with large, sparse solutions are solved without a split', () => {
    const rows = [
      [1, [1009, -2003, 0, 0], 1],
      [5, [0, 1001, -4001, 0], 5],
      [7, [0, 0, 5003, -6007], 7],
    ];
    expect(system(4, rows, [0, 1, 2, 3]).solveIntegers({ left: 0 })).toBeDefined();
  });

  test('agrees with enumeration in a box', () => {
    const coefficient = fc.integer({ min: -7, max: 7 });
    const row = fc.tuple(coefficient, fc.tuple(coefficient, coefficient, coefficient), fc.nat(6));
    const range = [-3, -2, -1, 0, 1, 2, 3];
    const points = range.flatMap((x) => range.flatMap((y) => range.map((z) => [x, y, z])));
    const agrees = (strips) => {
      const rows = strips.map(([lower, c, width]) => [lower, c, lower + width]);
      const inside = (p) => rows.every(([l, c, u]) => l <= dot(c, p) && dot(c, p) <= u);
      const box = [0, 1, 2].map((i) => [-3, [0, 1, 2].map((j) => +(i === j)), 3]);
      const model = system(3, [...rows, ...box], [0, 1, 2]).solveIntegers();
      expect(model?.every((value) => value.isInteger()) ?? false).toBe(points.some(inside));
    };
    const dot = (c, p) => c[0] * p[0] + c[1] * p[1] + c[2] * p[2];
    fc.assert(fc.property(fc.array(row, { minLength: 1, maxLength: 3 }), agrees), { seed: 1, numRuns: 300 });
  });
});
