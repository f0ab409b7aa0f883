/** Names, strings and numbers, written so that any SMT-LIB reader takes them. */
import { Rational, type Bounds } from '@ksmt/core';
import { isCommandName } from '../read/commands.js';
import { quoted } from '../text/error.js';

const SIMPLE_SYMBOL = /^(?![+-]?\.?\d)[\w~!@$%^&*+=<>.?/-]+$/;
const RESERVED = /^(!|_|as|let|exists|forall|lambda|match|par|BINARY|DECIMAL|HEXADECIMAL|NUMERAL|STRING)$/;
const SHORT_DECIMAL = 30;
const APPROXIMATE_PLACES = 20;

export function printSymbol(name: string): string {
  if (SIMPLE_SYMBOL.test(name) && !RESERVED.test(name) && !isCommandName(name)) return name;
  const unescaped = name.replace(/\\[\\|]/g, '');
  if (!unescaped.includes('|') && !unescaped.endsWith('\\')) return `|${name}|`;
  throw new RangeError(`SMT-LIB cannot write the name ${quoted(name)}, which has a '|' in it or ends in a backslash`);
}

export function printBinders(variables: readonly { readonly name: string; readonly sort: string }[]): string {
  return `(${variables.map(({ name, sort }) => `(${printSymbol(name)} ${sort})`).join(' ')})`;
}

export function printString(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}

/** A value in a model, in the standard's form for its sort: `(- 2)`, `2.0`, `(/ 1.0 3.0)`. */
export function printValue(value: Rational, sort: 'Real' | 'Int'): string {
  const { numerator, denominator } = value.abs();
  if (denominator !== 1n) return signed(value, `(/ ${numerator}.0 ${denominator}.0)`);
  return signed(value, sort === 'Int' ? `${numerator}` : `${numerator}.0`);
}

/** A number between the bounds, as a decimal with the digits that they vouch for: an exact fraction would only mislead. */
export function printApproximation({ lower, upper }: Bounds): string {
  if (lower.sign() !== upper.sign()) return '0.0';
  const size = lower.add(upper).div(Rational.of(2)).abs();
  const wanted = size.floor().toString().length + APPROXIMATE_PLACES;
  const known = lower.equals(upper) ? wanted : size.div(upper.sub(lower)).floor().toString().length - 1;
  const decimal = size.toDecimal(Math.max(Math.min(wanted, known), 1));
  return signed(lower, decimal.includes('.') ? decimal : `${decimal}.0`);
}

/** As Z3 writes a real under `:pp.decimal`: cut off after so many places, and then with a `?` unless it is exact. */
export function printDecimal(value: Rational, places: number, isExact: boolean): string {
  const scaled = value.abs().mul(Rational.of(10).pow(places));
  const digits = scaled
    .floor()
    .toString()
    .padStart(places + 1, '0');
  const [whole, fraction] = [digits.slice(0, digits.length - places), digits.slice(digits.length - places)];
  if (!isExact || !scaled.isInteger()) return signed(value, `${whole}.${fraction || '0'}?`);
  return signed(value, `${whole}.${fraction.replace(/(?<!0)0+$/, '') || '0'}`);
}

/** A constant in a term: a decimal where a short one is exact. */
export function printConstant(value: Rational): string {
  const size = value.abs();
  const { numerator, denominator } = size;
  if (denominator === 1n) return signed(value, `${numerator}`);
  if (10n ** BigInt(SHORT_DECIMAL) % denominator !== 0n) return signed(value, `(/ ${numerator} ${denominator})`);
  return signed(value, size.toDecimal(`${numerator}`.length + SHORT_DECIMAL));
}

function signed(value: Rational, size: string): string {
  return value.sign() < 0 ? `(- ${size})` : size;
}
