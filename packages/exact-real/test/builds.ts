import * as native from '../dist/native/index.js';
import * as jsbi from '../dist/jsbi/index.js';
import Decimal from 'decimal.js';

/** Both published entries, with how many random cases each gets: jsbi is about ten times slower. */
export const builds = [
  { name: 'native', library: native, effort: 4 },
  { name: 'jsbi', library: jsbi as unknown as typeof native, effort: 1 },
];

export const Reference = Decimal.clone({ precision: 130, maxE: 9e15, minE: -9e15 });

export function toDecimal(value: native.Dyadic, Type = Reference): Decimal {
  const [text, exponent = '0'] = value.toString().split('*2^');
  const [numerator, denominator = '1'] = text.split('/');
  return new Type(numerator).div(denominator).mul(new Type(2).pow(exponent));
}

export function thrownBy(action: () => unknown) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error('nothing was thrown');
}
