import { approx, Dyadic } from '@ksmt/exact-real';
import { expect, test } from 'vitest';
import { erf } from '../erf.js';

test('the machine gives the known digits of erf', () => {
  const digits = (x, count) =>
    erf
      .machine(4 * count, approx(x))
      .multiply(10n ** BigInt(count))
      .round(0, 'down')
      .toString();
  expect(digits(1, 40)).toBe('8427007929497148693412206350826092592960');
  expect(digits(-2, 30)).toBe('-995322265018952734162069256368');
  expect(digits(6, 25)).toBe('9999999999999999784802632');
});

test('the enclosure, the derivative and the modulus agree with the machine', () => {
  const at = (x) => Dyadic.from(erf.machine(150, () => Dyadic.from(x)));
  const step = 2 ** -20;
  for (let x = -7; x <= 7; x += 1 / 16) {
    const [lower, upper] = erf.enclosure([x, x]);
    expect([at(x).compare(lower), at(x).compare(upper), upper - lower < 1e-11]).toEqual([1, -1, true]);
    const slope =
      at(x + step)
        .subtract(at(x))
        .toNumber() / step;
    const [least, most] = erf.derivative([x, x + step]);
    expect(least <= slope && slope <= most && slope <= 2 ** erf.modulus(0)).toBe(true);
  }
});
