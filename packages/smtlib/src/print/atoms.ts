/** Names, strings and numbers, written so that any SMT-LIB reader takes them. */
import type { Rational } from '@ksmt/core';
import { isCommandName } from '../read/commands.js';
import { quoted } from '../text/error.js';

const SIMPLE_SYMBOL = /^(?![+-]?\.?\d)[\w~!@$%^&*+=<>.?/-]+$/;
const RESERVED = /^(!|_|as|let|exists|forall|lambda|match|par|BINARY|DECIMAL|HEXADECIMAL|NUMERAL|STRING)$/;
const SHORT_DECIMAL = 30;
const APPROXIMATE_PLACES = 20;

export function printSymbol(name: string): string {
  if (SIMPLE_SYMBOL.test(name) && !RESERVED.test(name) && !isCommandName(name)) return name;
  if (name.includes('|')) throw new RangeError(`SMT-LIB cannot write the name ${quoted(name)}, which has a '|' in it`);
  return `|${name}|`;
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

/** A value that stands for an irrational number, as a decimal: its exact fraction would only mislead. */
export function printApproximation(value: Rational): string {
  const size = value.abs();
  const decimal = size.toDecimal(size.floor().toString().length + APPROXIMATE_PLACES);
  return signed(value, decimal.includes('.') ? decimal : `${decimal}.0`);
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
