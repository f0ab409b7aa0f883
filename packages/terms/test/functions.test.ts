import { Rational } from '@ksmt/linear';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  defineFunction,
  encloseCall,
  encloseGradient,
  Interpretation,
  LimitError,
  Meter,
  sqrt,
  UserFunctionError,
} from '../src/index.js';

const meter = new Meter();
const valueOf = (term, on = meter) =>
  new Interpretation({ number: () => Rational.ZERO, truth: () => false, unspecified: () => Rational.ZERO }, on).enclose(
    term,
  );

const triple = { name: 'triple', domain: [{ above: 0, atMost: '7/3' }], machine: (p, x) => x(p + 2).multiply(3) };

test('a machine alone gives values, inside its domain only', () => {
  const f = defineFunction(triple);
  const { lower, upper } = valueOf(f(sqrt(2)).pow(2));
  expect([lower.toNumber(), upper.toNumber(), lower.compare(upper)]).toEqual([18, 18, -1]);
  expect([0, '1e-400', '7/3', '2.34'].map((x) => valueOf(f(x)) !== undefined)).toEqual([false, true, true, false]);
});

test.each([
  ['a bare machine', triple],
  ['a modulus', { ...triple, modulus: (p) => p + Math.log2(3) }],
  ['an enclosure', { ...triple, enclosure: ([lower, upper]) => [3 * lower, 3 * upper] }],
])('%s gives tight enclosures in doubles', (_, definition) => {
  const f = defineFunction(definition);
  const check = (start, bits) => {
    const [from, to] = [start / 64, start / 64 + 3 / 2 ** bits];
    const [lower, upper] = encloseCall(f, [[from, to]], meter);
    return lower <= 3 * from && 3 * to <= upper && upper - lower <= 30 * (to - from);
  };
  fc.assert(fc.property(fc.integer({ min: 1, max: 128 }), fc.integer({ min: 4, max: 40 }), check), { seed: 1 });
  expect(encloseCall(f, [[-1, 0]], meter)).toBeUndefined();
  expect(encloseCall(f, [[-Infinity, Infinity]], meter)[1]).toBeGreaterThanOrEqual(7);
});

test('a derivative is optional', () => {
  expect(encloseGradient(defineFunction(triple), [[1, 2]], meter)).toBeUndefined();
  expect(encloseGradient(defineFunction({ ...triple, derivative: () => [3, 3] }), [[1, 2]], meter)).toEqual([[3, 3]]);
});

describe('an error names the function', () => {
  const fail = () => {
    throw new Error('out of order');
  };
  const use = (changes) => () => {
    const f = defineFunction({ ...triple, ...changes });
    valueOf(f(1));
    valueOf(f(1).sub(f('1.0000000000000000000000000000000000000001')).div(f(1).sub(3)));
    encloseCall(f, [[1, 2]], meter);
    encloseGradient(f, [[1, 2]], meter);
  };

  test.each([
    [{ machine: fail }, 'its machine threw: out of order'],
    [{ machine: () => NaN }, 'but returned NaN'],
    [{ machine: () => null }, 'but returned null'],
    [{ machine: () => ({ value: 3 }) }, 'but returned an object'],
    [{ machine: () => '3' }, 'but returned "3"'],
    [{ machine: async () => 3 }, 'but returned a promise'],
    [{ machine: (_, x) => x(0.5) }, 'for the precision 0.5'],
    [{ machine: (_, x) => x(1e9) }, 'for the precision 1000000000'],
    [{ machine: (p) => 3 + (p > 200 ? 1 : 0) }, 'contradict each other'],
    [{ enclosure: () => [9, 1] }, 'but returned [9, 1]'],
    [{ enclosure: () => [NaN, 4] }, 'but returned [NaN, 4]'],
    [{ enclosure: () => [0, 1] }, 'its machine and its enclosure disagree at 1'],
    [{ modulus: () => undefined }, 'its modulus must return a number'],
    [
      {
        derivative: () => [
          [3, 3],
          [3, 3],
        ],
      },
      'for each argument',
    ],
    [{ derivative: fail }, 'its derivative threw'],
    [{ machine: undefined }, 'its machine must be a function'],
    [{ domain: [[0, 1]] }, 'the range of argument 1 must be an object'],
    [{ domain: [{ above: 1, atMost: 1 }] }, 'is empty'],
    [{ domain: [{ below: 'soon' }] }, 'needs a finite number for below'],
    [{ domain: [{}, {}] }, 'it takes 2 arguments, but was given 1'],
  ])('case %#', (changes, message) => {
    expect(use(changes)).toThrow(UserFunctionError);
    expect(use(changes)).toThrow(/^function triple: /);
    expect(use(changes)).toThrow(message);
  });
});

test('a limit stops a machine that never ceases to ask, and is not blamed on it', () => {
  const machine = (_, x) => {
    for (;;) x(1);
  };
  const limited: Meter = new Meter(() => {
    if (limited.spent > 10_000) throw new LimitError('timeout', 'out of time');
  });
  expect(() => valueOf(defineFunction({ ...triple, machine })(1), limited)).toThrow(LimitError);
});
