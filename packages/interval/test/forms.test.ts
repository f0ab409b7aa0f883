import { Enclosure } from '@ksmt/exact-real';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  addTerm,
  angleOfForms,
  applyCurve,
  closeSum,
  CURVES,
  type Degree,
  extremeOfForms,
  type Form,
  Forms,
  integerPowerCurve,
  openSum,
  multiplyForms,
  divideForms,
  realPowerCurve,
  Sweep,
} from '../src/index.js';
import { attempt, check, double, exact, fraction, holds, ordinary } from './reference.js';

interface Operation {
  name: string;
  form: (forms: Forms, x: Form, y: Form) => Form;
  value: (x: Enclosure, y: Enclosure) => Enclosure;
}

function sum(forms: Forms, constant: number, ...terms: [number, Form][]): Form {
  const result = openSum(forms, constant);
  for (const [coefficient, form] of terms) addTerm(forms, coefficient, form);
  return closeSum(forms, result);
}

const SMOOTH: Operation[] = [
  {
    name: 'sum',
    form: (forms, x, y) => sum(forms, 0.1, [0.7, x], [-1.3, y]),
    value: (x, y) =>
      exact.add(exact.fraction(1n, 10n), exact.divide(exact.subtract(exact.multiply(7, x), exact.multiply(13, y)), 10)),
  },
  { name: 'product', form: multiplyForms, value: (x, y) => exact.multiply(x, y) },
  { name: 'square', form: (forms, x) => multiplyForms(forms, x, x), value: (x) => exact.multiply(x, x) },
  { name: 'quotient', form: divideForms, value: (x, y) => exact.divide(x, y) },
  { name: 'angle', form: angleOfForms, value: (y, x) => exact.atan2(y, x) },
  { name: 'reciprocal', form: (forms, x) => applyCurve(forms, CURVES.reciprocal, x), value: (x) => exact.divide(1, x) },
  {
    name: 'real power',
    form: (forms, x) => applyCurve(forms, realPowerCurve(0.375, 0.375), x),
    value: (x) => exact.pow(x, 0.375),
  },
  ...[3, 4, 7, 8, -2, -3].map((n): Operation => ({
    name: `power ${n}`,
    form: (forms, x) => applyCurve(forms, integerPowerCurve(n), x),
    value: (x) => exact.pow(x, n),
  })),
  ...(
    ['sqrt', 'exp', 'log', 'sin', 'cos', 'tan', 'asin', 'acos', 'atan', 'sinh', 'cosh', 'tanh', 'cbrt', 'erf'] as const
  ).map((name): Operation => ({
    name,
    form: (forms, x) => applyCurve(forms, CURVES[name], x),
    value: (x) => exact[name](x),
  })),
];

const OPERATIONS: Operation[] = [
  ...SMOOTH,
  { name: 'abs', form: (forms, x) => applyCurve(forms, CURVES.abs, x), value: (x) => x.abs() },
  { name: 'min', form: (forms, x, y) => extremeOfForms(forms, -1, x, y), value: (x, y) => x.min(y) },
  { name: 'max', form: (forms, x, y) => extremeOfForms(forms, 1, x, y), value: (x, y) => x.max(y) },
];

const degree = fc.constantFrom<Degree>(0, 1, 2, 2, 3, 3);

/** A side of a box, of any width down to none, and a point of it. */
const side = fc
  .tuple(
    fc.oneof({ arbitrary: ordinary, weight: 5 }, { arbitrary: double, weight: 1 }),
    fraction,
    fc.constantFrom(8, 3, 1, 0.3, 0.01, 1e-6, 1e-10, 1e-14, 0),
    fc.oneof(fraction, fc.constantFrom(0, 0.5, 1)),
  )
  .map(([lower, share, width, place]) => {
    const upper = Math.min(lower + share * width * Math.max(Math.abs(lower), lower === 0 ? 1 : 0), Number.MAX_VALUE);
    return { lower, upper, point: Math.min(Math.max(lower * (1 - place) + upper * place, lower), upper) };
  });
type Side = { lower: number; upper: number; point: number };

/** Whether the form's range, and its polynomial with the error that a sweep finds, hold the value at the point. */
function encloses(forms: Forms, form: Form, sides: readonly Side[], value: Enclosure): boolean {
  if (!holds(forms.ranges[2 * form], forms.ranges[2 * form + 1], value)) return false;
  const model = new Float64Array(6);
  const error = new Sweep(forms).read(form, model, 0);
  if (error === Infinity) return true;
  const [s, t] = sides.map(({ point }, i) =>
    forms.radii[i] === Infinity
      ? Enclosure.point(0)
      : exact.divide(exact.subtract(point, forms.centre(i)), forms.radii[i]),
  );
  const monomials = [Enclosure.point(1), s, t, exact.multiply(s, s), exact.multiply(s, t), exact.multiply(t, t)];
  return holds(
    -error,
    error,
    monomials.reduce((rest, monomial, i) => exact.subtract(rest, exact.multiply(model[i], monomial)), value),
  );
}

function runsSoundly(order: Degree, sides: Side[], steps: [Operation, number, number][]): boolean {
  const forms = new Forms(2, order);
  forms.start(Float64Array.from(sides.flatMap(({ lower, upper }) => [lower, upper])));
  const known = sides.map(({ point }, form) => ({ form, value: Enclosure.point(point) }));
  for (const [operation, i, j] of steps) {
    const [x, y] = [i, j].map((back) => known[known.length - 1 - (back % known.length)]);
    const value = attempt(() => operation.value(x.value, y.value));
    if (!value || !value.toNumbers().every(Number.isFinite)) continue;
    const form = operation.form(forms, x.form, y.form);
    if (!encloses(forms, form, sides, value)) return false;
    if (Math.abs(value.lower.magnitude) < 2000) known.push({ form, value });
  }
  return true;
}

describe('a form holds the exact value', () => {
  it.each(OPERATIONS)('of $name', (operation) => {
    check(
      fc.property(degree, side, side, (order, x, y) => runsSoundly(order, [x, y], [[operation, 0, 1]])),
      500,
    );
  });

  it('of a random program', () => {
    const operation = fc.noBias(fc.oneof(fc.constantFrom(...OPERATIONS), fc.constantFrom(...SMOOTH.slice(0, 5))));
    const steps = fc.array(fc.tuple(operation, fc.nat(2), fc.nat(5)), { minLength: 4, maxLength: 10 });
    check(
      fc.property(degree, side, side, steps, (order, x, y, program) => runsSoundly(order, [x, y], program)),
      3000,
    );
  });

  it('of an angle whose height underflows just below the branch cut', () => {
    const sides = [-3, -5e-324].map((point) => ({ lower: point, upper: point, point }));
    expect(runsSoundly(1, sides, [[SMOOTH[4], 0, 1]])).toBe(true);
  });

  it('when its error terms underflow and are then scaled up', () => {
    const forms = new Forms(2, 2);
    const tiny = { lower: -1e-200, upper: 1e-200, point: 1e-200 };
    forms.start(Float64Array.of(tiny.lower, tiny.upper, tiny.lower, tiny.upper));
    const scaled = sum(forms, 0, [1e200, sum(forms, 0, [1e200, multiplyForms(forms, 0, 1)])]);
    const factor = exact.multiply(1e-200, 1e200);
    expect(encloses(forms, scaled, [tiny, tiny], exact.multiply(factor, factor))).toBe(true);
  });
});

describe('the error', () => {
  function formsOf(operation: Operation, order: Degree, radius: number) {
    const forms = new Forms(2, order);
    forms.start(Float64Array.of(0.6 - radius, 0.6 + radius, 0.7 - radius, 0.7 + radius));
    const form = operation.form(forms, 0, 1);
    return { forms, form, error: forms.errors[form] };
  }

  function errorOf(operation: Operation, order: Degree, radius: number): number {
    const { forms, form } = formsOf(operation, order, radius);
    return new Sweep(forms).read(form, new Float64Array(6), 0);
  }

  it.each(SMOOTH)('of $name shrinks with the square or the cube of the width', (operation) => {
    expect(errorOf(operation, 0, 1e-3)).toBeLessThan(errorOf(operation, 0, 1e-2) / 90 + 1e-14);
    expect(errorOf(operation, 1, 1e-3)).toBeLessThan(errorOf(operation, 1, 1e-2) / 90 + 1e-14);
    expect(errorOf(operation, 2, 1e-3)).toBeLessThan(errorOf(operation, 2, 1e-2) / 900 + 1e-12);
  });

  it.each(SMOOTH)('of $name is left to the fourth power by a cubic form', (operation) => {
    expect(formsOf(operation, 3, 1e-2).error).toBeLessThan(formsOf(operation, 3, 1e-1).error / 9000 + 1e-11);
  });

  it('of a shared operand cancels in a sweep', () => {
    const forms = new Forms(1, 1);
    forms.start(Float64Array.of(0, 1));
    const shared = applyCurve(forms, CURVES.exp, 0);
    const difference = sum(forms, 0, [1, sum(forms, 0, [1, shared], [9, 0])], [-1, shared]);
    expect(forms.errors[difference]).toBeGreaterThan(0.1);
    expect(new Sweep(forms).read(difference, new Float64Array(2), 0)).toBeLessThan(1e-8);
  });

  it('is blamed on the variable that causes it', () => {
    const forms = new Forms(2, 1);
    forms.start(Float64Array.of(0, 1, 0, 1));
    const sweep = new Sweep(forms);
    const scores = new Float64Array(2);
    sweep.seed(sum(forms, 0, [100, 0], [1, applyCurve(forms, CURVES.exp, 1)]), 1);
    sweep.blame(scores);
    expect(scores[1]).toBeGreaterThan(1000 * scores[0]);
  });
});
