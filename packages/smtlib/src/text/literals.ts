/** Numbers, read exactly: the standard's numerals and decimals, and the signed, exponent and hexadecimal ones of C. */
import { Rational } from '@ksmt/core';
import { Constant } from '@ksmt/terms';
import { grouped, LIMITS } from './limits.js';

const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i;
const HEXADECIMAL = /^([+-]?)0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?(?:p([+-]?\d+))?$/i;
const FRACTION = /^[+-]?(\d+)\/(?=0*[1-9])(\d+)$/;
/** Whole numbers of this many digits, and their powers of ten, are exact in a double. */
const MACHINE_DIGITS = 15;
const MOST_REMEMBERED = 1 << 16;
const LONG_EXPONENT = /[ep][+-]?\d{3}/i;
const BITS_IN_TERM = 256;

/** Remembers the literals that it has read, since scripts repeat a few of them very often. */
export class Literals {
  private readonly known = new Map<string, Constant>();

  /**
   * The value of a word, if it is a number. Throws a `RangeError` beyond the limits. `spend` hears of a new number that
   * is far longer than its text, as the count of terms that would take as much room.
   */
  constantOf(word: string, spend: (terms: number) => void): Constant | undefined {
    const known = this.known.get(word);
    if (known) return known;
    const value = numberOf(word);
    if (!value) return undefined;
    if (LONG_EXPONENT.test(word)) spend(Math.floor(value.bitLength() / BITS_IN_TERM));
    const constant = new Constant(value);
    if (this.known.size < MOST_REMEMBERED) this.known.set(word, constant);
    return constant;
  }
}

/** Whether a number is written as an integer: with no point, exponent or stroke. */
export function isNumeral(word: string): boolean {
  return /^[+-]?(\d+|0x[\da-f]+)$/i.test(word);
}

export function numberOf(word: string): Rational | undefined {
  const decimal = DECIMAL.exec(word);
  if (decimal) return fromDecimal(decimal);
  const hexadecimal = HEXADECIMAL.exec(word);
  if (hexadecimal) return fromHexadecimal(hexadecimal);
  const fraction = FRACTION.exec(word);
  if (!fraction) return undefined;
  checkSize(Math.max(fraction[1].length, fraction[2].length), 0);
  return Rational.parse(word);
}

function fromDecimal([word, sign, whole, places = '', exponent = '']: RegExpExecArray): Rational {
  const digits = whole.length + places.length;
  if (exponent === '' && digits <= MACHINE_DIGITS) {
    return Rational.of(Number(sign + whole + places), Number(`1e${places.length}`));
  }
  checkSize(digits, Number(exponent));
  return Rational.parse(word);
}

function fromHexadecimal([, sign, whole, places = '', exponent = '']: RegExpExecArray): Rational {
  checkSize(whole.length + places.length, Number(exponent));
  const size = Rational.of(BigInt(`0x${whole}${places}`)).mul(Rational.of(2).pow(Number(exponent) - 4 * places.length));
  return sign === '-' ? size.neg() : size;
}

function checkSize(digits: number, exponent: number): void {
  if (digits > LIMITS.digits) {
    throw new RangeError(`this number has ${grouped(digits)} digits, and the limit is ${grouped(LIMITS.digits)}`);
  }
  if (Math.abs(exponent) > LIMITS.digits) {
    throw new RangeError(`the exponent of this number is beyond the limit of ${grouped(LIMITS.digits)}`);
  }
}
