import { describe, expect, it } from 'vitest';
import {
  add,
  coefficientsIn,
  complete,
  eliminant,
  hasFewZeros,
  indeterminate,
  normalise,
  reduce,
  Ring,
  subtract,
} from '../src/index.js';

const ring = new Ring();
const [x, y] = [indeterminate(0), indeterminate(1)];
const circle = subtract(add(ring.power(x, 2), ring.power(y, 2)), 5n);
const hyperbola = subtract(ring.multiply(x, y), 2n);

describe('a circle and a hyperbola that meet at ±(1, 2) and ±(2, 1)', () => {
  const basis = complete(ring, [circle, hyperbola]);

  it('have few zeros together, and not alone', () => {
    expect(hasFewZeros(ring, basis, [0, 1])).toBe(true);
    expect(hasFewZeros(ring, complete(ring, [hyperbola]), [0, 1])).toBe(false);
  });

  it('reduce a consequence to zero', () => {
    const quartic = ring.multiply(subtract(ring.power(x, 2), 1n), subtract(ring.power(x, 2), 4n));
    expect(reduce(ring, quartic, basis).remainder).toBe(0n);
  });

  it('leave few values to a polynomial', () => {
    const valuesOf = (p) => coefficientsIn(normalise(eliminant(ring, p, basis)), 0);
    expect(valuesOf(y)).toEqual([4n, 0n, -5n, 0n, 1n]);
    expect(valuesOf(add(x, y))).toEqual([-9n, 0n, 1n]);
  });
});
