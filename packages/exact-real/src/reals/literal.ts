// Decimal strings and fractions as exact reals. A power of ten that is too long to write out stays an operation, so
// "1e-1000000000" is as cheap as "1e-3".

import { Dyadic } from '../numbers/dyadic.js';
import { Expression } from './expression.js';
import { invertFraction, raise, wholeFraction } from './fraction.js';

const MAX_EXACT_POWER = 100_000;

export function parseLiteral(text: string): Expression {
  const fraction = /^([+-]?\d+)\/(\d+)$/.exec(text);
  if (fraction) return quotient(Dyadic.from(fraction[1]), Dyadic.from(fraction[2]));
  const decimal = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i.exec(text);
  if (!decimal) throw new SyntaxError(`expected a number such as "-1.5e3" or "2/3", but got ${JSON.stringify(text)}`);
  const [, sign, whole, places = '', exponent = '0'] = decimal;
  const digits = Dyadic.from(sign + whole + places);
  const power = Dyadic.from(exponent).subtract(places.length);
  if (power.abs().compare(MAX_EXACT_POWER) > 0 && digits.sign !== 0) {
    return new Expression((arithmetic) => arithmetic.multiply(digits, arithmetic.pow(10, power)), []);
  }
  const scale = raise(Dyadic.from(10), digits.sign === 0 ? 0 : Math.abs(power.toNumber()));
  return power.sign < 0 ? quotient(digits, scale) : quotient(digits.multiply(scale), Dyadic.ONE);
}

export function quotient(numerator: Dyadic, denominator: Dyadic): Expression {
  const inverse = invertFraction(wholeFraction(denominator));
  return Expression.ofFraction({ numerator: numerator.multiply(inverse.numerator), denominator: inverse.denominator });
}
