import { Enclosure } from '@ksmt/exact-real';
import { describe, expect, it } from 'vitest';
import { Forms, type Form } from '../../src/enclose/forms.js';
import { add, between, divide, intervalOf, middle, multiply, point, power } from '../../src/enclose/interval.js';
import { radius, subtract, type Interval } from '../../src/enclose/interval.js';
import { OPERATIONS } from '../../src/enclose/operations.js';
import { Fraction, FUNCTIONS } from '../../src/kernel.js';
import { applyExactly, canHold, Dice, exact, fractionOf } from './reference.js';

const holds = ({ low, high }: Interval, value: Fraction): boolean =>
  (low === -Infinity || fractionOf(low).compare(value) <= 0) &&
  (high === Infinity || fractionOf(high).compare(value) >= 0);

describe('arithmetic', () => {
  it('holds the exact results', () => {
    const dice = new Dice(1);
    for (let run = 0; run < 1200; run++) {
      const [a, b] = [dice.double(), dice.double()];
      const [x, y, p, q] = [dice.around(a), dice.around(b), fractionOf(a), fractionOf(b)];
      const results: [Interval, Fraction][] = [
        [add(x, y), p.add(q)],
        [subtract(x, y), p.sub(q)],
        [multiply(x, y), p.mul(q)],
        [power(x, 2 + (run % 3)), p.pow(2 + (run % 3))],
      ];
      if (b !== 0) results.push([divide(x, y), p.div(q)], [intervalOf(p.div(q)), p.div(q)]);
      expect(
        results.findIndex(([interval, value]) => !holds(interval, value)),
        `${a} ${b}`,
      ).toBe(-1);
    }
  });

  it('rounds no further than to the next double, and not at all where the result is one', () => {
    expect(divide(point(6), point(3))).toEqual(point(2));
    expect(intervalOf(fractionOf(0.1))).toEqual(point(0.1));
    expect(intervalOf(Fraction.of(1, 10))).toEqual(between(0.09999999999999999, 0.1));
  });
});

/** The polynomial of the form, plus or minus its error, where the variables have these values. */
function formAt(forms: Forms, form: Form, sides: readonly Interval[], values: readonly number[]): Enclosure {
  const places = sides.map((side, v) => exact.divide(exact.subtract(values[v], middle(side)), radius(side)));
  return forms.monomials
    .map((monomial, i) =>
      monomial.reduce((total, v) => exact.multiply(total, places[v]), Enclosure.point(form.coefficients[i])),
    )
    .reduce((total, term) => exact.add(total, term), Enclosure.between(-form.error, form.error));
}

describe.each([...FUNCTIONS])('%s', (name, { parameters }) => {
  const operation = OPERATIONS.get(name);
  const valueOf = (at: readonly number[]) =>
    applyExactly(
      name,
      at.map((x) => Enclosure.point(x)),
    );
  if (!operation) throw new Error(`${name} has no operation`);

  it('holds its values, and its preimages hold the arguments', () => {
    const dice = new Dice(2);
    for (let run = 0; run < 200; run++) {
      const at = parameters.map(() => dice.double());
      const [args, value] = [at.map((x) => dice.around(x)), valueOf(at)];
      if (!value) continue;
      const range = operation.range(
        args,
        at.map((x) => x !== 0 && run % 2 === 0),
      );
      expect(canHold(range, value), `${at.join()}`).toBe(true);
      const preimages = operation.preimages?.(args, operation.range(at.map(point), [])) ?? [];
      expect(
        preimages.every(({ low, high }, i) => low <= at[i] && at[i] <= high),
        `${at.join()}`,
      ).toBe(true);
    }
  });

  it('is tight at a point', () => {
    const dice = new Dice(3);
    for (let run = 0; run < 60; run++) {
      const at = parameters.map(() => dice.ordinary());
      const [range, value] = [operation.range(at.map(point), []), valueOf(at)];
      expect(value && canHold(range, value), `${at.join()}`).toBe(true);
      expect(radius(range)).toBeLessThanOrEqual(
        (['erf', 'pow'].includes(name) ? 1e-13 : 2e-15) * Math.abs(middle(range)),
      );
    }
  });

  it('keeps to its forms and its slopes', () => {
    const dice = new Dice(4);
    for (let run = 0; run < 120 && parameters.length > 0; run++) {
      const forms = new Forms(parameters.length, 1 + (run % 4));
      const starts = parameters.map(() => dice.pick([0, -1, dice.ordinary(), dice.ordinary(), dice.ordinary()]));
      const sides = starts.map((low) => between(low, low + dice.pick([1e-10, 0.01, 0.3, 1, 2, 5])));
      const inside = () =>
        sides.map(({ low, high }) => dice.pick([low, high, low + dice.next() * (high - low), low / 2 + high / 2]));
      const [from, to, range] = [inside(), inside(), operation.range(sides, [])];
      const [first, last] = [valueOf(from), valueOf(to)];
      if (!first || !last) continue;
      const form = operation.form?.(
        forms,
        sides.map((side, v) => forms.spanning(side, v)),
        range,
      );
      if (form && form.error < Infinity) {
        expect(canHold(form.range, first), `${from.join()}`).toBe(true);
        expect(formAt(forms, form, sides, from).intersect(first), `${from.join()}`).toBeDefined();
      }
      const changes = operation
        .slopes?.(sides, range)
        .map((slope, v) => multiply(slope, subtract(point(to[v]), point(from[v]))));
      if (changes) expect(canHold(changes.reduce(add), exact.subtract(last, first)), `${from.join()}`).toBe(true);
    }
  });
});
