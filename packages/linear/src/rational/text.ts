/** Fractions read from text and written as decimals, in integer arithmetic. */
import { absolute, bitLength } from './bits.js';

const LARGEST_EXPONENT = 100_000;
const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;
const FRACTION = /^([+-]?\d+)\/(\d+)$/;

/** Reads `-1.5e3` or `-3/4`. The result need not be in lowest terms. */
export function parseFraction(text: string): [numerator: bigint, denominator: bigint] {
  const fraction = FRACTION.exec(text);
  if (fraction) return [BigInt(fraction[1]), BigInt(fraction[2])];
  const decimal = DECIMAL.exec(text);
  if (!decimal) throw new SyntaxError(`${quote(text)} is not a number: write a decimal such as -1.5e3, or -3/4`);
  const [, sign, whole, places = '', exponent = '0'] = decimal;
  if (Math.abs(Number(exponent)) > LARGEST_EXPONENT) {
    throw new RangeError(`the exponent of ${quote(text)} is beyond ±${LARGEST_EXPONENT}`);
  }
  return timesPowerOfTen(BigInt(sign + whole + places), 1n, Number(exponent) - places.length);
}

function quote(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
}

function timesPowerOfTen(numerator: bigint, denominator: bigint, exponent: number): [bigint, bigint] {
  const power = 10n ** BigInt(Math.abs(exponent));
  return exponent < 0 ? [numerator, denominator * power] : [numerator * power, denominator];
}

/** The nearest decimal with that many significant digits (ties away from zero), without an exponent. */
export function formatDecimal(numerator: bigint, denominator: bigint, significantDigits: number): string {
  if (!Number.isInteger(significantDigits) || significantDigits < 1 || significantDigits > 10 * LARGEST_EXPONENT) {
    throw new RangeError(`significant digits must be from 1 to ${10 * LARGEST_EXPONENT}, not ${significantDigits}`);
  }
  if (numerator === 0n) return '0';
  const size = absolute(numerator);
  const places = significantDigits - decimalMagnitude(size, denominator);
  const [dividend, divisor] = timesPowerOfTen(size, denominator, places);
  const digits = ((2n * dividend + divisor) / (2n * divisor)).toString();
  return (numerator < 0n ? '-' : '') + placePoint(digits, places);
}

/** The k with 10^(k-1) ≤ numerator / denominator < 10^k. */
function decimalMagnitude(numerator: bigint, denominator: bigint): number {
  const below = Math.floor((bitLength(numerator) - bitLength(denominator)) * Math.LOG10E * Math.LN2) - 2;
  const [dividend, divisor] = timesPowerOfTen(numerator, denominator, -below);
  return below + (dividend / divisor).toString().length;
}

function placePoint(digits: string, places: number): string {
  if (places <= 0) return digits + '0'.repeat(-places);
  const padded = digits.padStart(places + 1, '0');
  const point = padded.length - places;
  let end = padded.length;
  while (end > point && padded[end - 1] === '0') end--;
  return end === point ? padded.slice(0, point) : `${padded.slice(0, point)}.${padded.slice(point, end)}`;
}
