import type { Rational } from '@ksmt/core';

/** Between these powers of ten a number is written without an exponent. */
const SMALLEST_PLAIN = -5;
const LARGEST_PLAIN = 14;

/** The nearest decimal with so many significant digits. No double is involved, so any size will do. */
export function decimalOf(value: Rational, digits: number): string {
  const plain = value.toDecimal(digits);
  const [, sign, whole, places = ''] = /^(-?)(\d+)(?:\.(\d+))?$/.exec(plain) as RegExpExecArray;
  const first = (whole + places).search(/[1-9]/);
  const exponent = whole.length - 1 - first;
  if (first < 0 || (exponent >= SMALLEST_PLAIN && exponent <= LARGEST_PLAIN)) return plain;
  const significant = (whole + places).slice(first, first + digits).replace(/0+$/, '');
  return `${sign}${significant[0]}${significant.length > 1 ? '.' : ''}${significant.slice(1)}e${exponent}`;
}
