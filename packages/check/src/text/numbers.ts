import { Fraction } from '../logic/fraction.js';
import { demand, LIMITS } from '../refusal.js';

const FRACTION = /^([+-]?\d+)(?:\/(\d+))?$/;
const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i;
const HEXADECIMAL = /^([+-]?)0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?(?:p([+-]?\d+))?$/i;

/** The exact value of a word such as `12`, `-1/3`, `.5`, `1e-30` or `0x1.8p-3`, if it is a number. */
export function numberOf(word: string): Fraction | undefined {
  demand(word.length <= LIMITS.bits / 2, 'a word is longer than any number within the limits');
  const fraction = FRACTION.exec(word);
  if (fraction) return Fraction.of(BigInt(fraction[1]), BigInt(fraction[2] ?? 1));
  const decimal = DECIMAL.exec(word);
  const match = decimal ?? HEXADECIMAL.exec(word);
  if (!match) return undefined;
  const [, sign, whole, places = '', written = '0'] = match;
  const exponent = Number(written) - (decimal ? 1 : 4) * places.length;
  demand(Math.abs(exponent) <= LIMITS.bits, `an exponent is beyond the limit of ${LIMITS.bits}`);
  const digits = Fraction.of(BigInt(`${decimal ? '' : '0x'}${whole}${places}`) * (sign === '-' ? -1n : 1n));
  const power = Fraction.of(decimal ? 10 : 2).pow(Math.abs(exponent));
  return exponent < 0 ? digits.div(power) : digits.mul(power);
}
