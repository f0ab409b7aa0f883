// The four basic operations and the square root on enclosures (Moore, "Interval Analysis", 1966). Each is monotone in
// each argument once the signs are fixed, so the signs pick the ends to combine, and these are rounded outwards.

import { DomainError } from '../errors.js';
import { roundedProduct, roundedQuotient, roundedRoots, roundedSum } from '../numbers/rounded.js';
import { Enclosure } from './enclosure.js';

export function add(x: Enclosure, y: Enclosure, bits: number): Enclosure {
  return Enclosure.of(roundedSum(x.lower, y.lower, bits, 'down'), roundedSum(x.upper, y.upper, bits, 'up'));
}

export function subtract(x: Enclosure, y: Enclosure, bits: number): Enclosure {
  return add(x, y.negate(), bits);
}

export function multiply(x: Enclosure, y: Enclosure, bits: number): Enclosure {
  if (y.lower.sign >= 0) {
    return Enclosure.of(
      roundedProduct(x.lower, x.lower.sign < 0 ? y.upper : y.lower, bits, 'down'),
      roundedProduct(x.upper, x.upper.sign < 0 ? y.lower : y.upper, bits, 'up'),
    );
  }
  if (y.upper.sign <= 0) {
    return Enclosure.of(
      roundedProduct(x.upper, x.upper.sign < 0 ? y.upper : y.lower, bits, 'down'),
      roundedProduct(x.lower, x.lower.sign < 0 ? y.lower : y.upper, bits, 'up'),
    );
  }
  if (x.lower.sign >= 0 || x.upper.sign <= 0) return multiply(y, x, bits);
  return Enclosure.of(
    roundedProduct(x.lower, y.upper, bits, 'down').min(roundedProduct(x.upper, y.lower, bits, 'down')),
    roundedProduct(x.lower, y.lower, bits, 'up').max(roundedProduct(x.upper, y.upper, bits, 'up')),
  );
}

export function divide(x: Enclosure, y: Enclosure, bits: number): Enclosure {
  if (y.upper.sign < 0) return divide(x.negate(), y.negate(), bits);
  if (y.lower.sign <= 0) throw new DomainError('divide', 'the divisor is zero', y.sign() === 0);
  return Enclosure.of(
    roundedQuotient(x.lower, x.lower.sign < 0 ? y.lower : y.upper, bits, 'down'),
    roundedQuotient(x.upper, x.upper.sign < 0 ? y.upper : y.lower, bits, 'up'),
  );
}

export function sqrt(x: Enclosure, bits: number): Enclosure {
  if (x.lower.sign < 0) throw new DomainError('sqrt', 'the argument is negative', x.upper.sign < 0);
  const [down, up] = roundedRoots(x.lower, bits);
  return Enclosure.of(down, x.isPoint() ? up : roundedRoots(x.upper, bits)[1]);
}
