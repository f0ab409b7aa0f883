/**
 * Laws that express all functions by a few, and take their arguments apart by the addition theorems. Multiples of one
 * summand share a unit, so sin 2x and cos 3x become polynomials in sin x and cos x, and identities become polynomial.
 */
import { constantIn, factorsOf, Fraction, summandsOf, termsBelow, valueOf } from '@ksmt/check/kernel';
import type { Summand, Term, Terms } from '@ksmt/check/kernel';
import { gcd } from '@ksmt/linear';
import { axiom, solved } from './axioms.js';
import { isOpaque, type Equality, type Law } from './normaliser.js';
import { applies, type Application } from './simplification.js';

const { ONE } = Fraction;
const LARGEST_MULTIPLE = Fraction.of(16);
const MOST_ANGLES = 5;
const HIGHEST_ROOT = 12n;
const SMALL_PRIMES = [2n, 3n, 5n, 7n, 11n, 13n];
const DEFINED = ['tan', 'sinh', 'cosh', 'tanh', 'acos'];

/** Leaves exp, log, sin, cos, asin, atan, atan2 and roots. */
export function reduction(terms: Terms): Law {
  return (term) => {
    if (term.kind !== 'function') return undefined;
    const by = (law: string, ...args: Term[]): Equality | undefined => solved(terms, term, axiom(terms, law, ...args));
    if (DEFINED.includes(term.name)) return by(term.name, ...term.args);
    if (term.name !== 'pow') return undefined;
    const [base, exponent] = [term.args[0], valueOf(term.args[1])];
    if (!exponent || exponent.denominator > HIGHEST_ROOT || exponent.abs().numerator > 1000n)
      return by('pow', ...term.args);
    if (exponent.sign() < 0) return by('pow-negative', ...term.args);
    const [unit, count] = [Fraction.of(1n, exponent.denominator), Fraction.of(exponent.numerator)];
    return exponent.numerator > 1n ? by('pow-times', base, terms.number(unit), terms.number(count)) : undefined;
  };
}

/** The addition theorems, with units that suit the applications in the formulas. */
export function addition(terms: Terms, formulas: readonly Term[]): Law {
  const units = new Map<string, Fraction>();
  const keyOf = (term: Application, part: Term): string => `${term.name === 'exp'} ${part.id}`;
  const isSplit = (term: Term): term is Application => ['exp', 'sin', 'cos'].some((name) => applies(term, name));
  for (const term of termsBelow(formulas, (each) => !isOpaque(each)).filter(isSplit)) {
    for (const [factor, part] of partsOf(terms, term.args[0])) {
      const start = part.kind === 'function' ? ONE : factor;
      units.set(keyOf(term, part), commonUnit(units.get(keyOf(term, part)) ?? start, factor));
    }
  }
  return (term) => {
    if (applies(term, 'log')) return ofLogarithm(terms, term);
    if (!isSplit(term)) return undefined;
    const by = (law: string, ...args: Term[]): Equality | undefined =>
      solved(terms, term, axiom(terms, `${term.name}-${law}`, ...args));
    const [x] = term.args;
    const parts = partsOf(terms, x);
    if (parts.length === 0 || (term.name !== 'exp' && parts.length > MOST_ANGLES)) return undefined;
    const [[factor, part]] = parts;
    if (parts.length > 1) return by('add', terms.scale(factor, part), terms.sub(x, terms.scale(factor, part)));
    if (factor.sign() < 0) return term.name === 'exp' ? by('negative', x) : undefined;
    if (x.kind === 'function' && term.name !== 'exp' && ['asin', 'atan', 'atan2'].includes(x.name))
      return by(x.name, ...x.args);
    const unit = units.get(keyOf(term, part)) ?? factor;
    const count = factor.div(unit);
    if (applies(part, 'pi') || !count.isInteger() || count.compare(ONE) <= 0 || count.compare(LARGEST_MULTIPLE) > 0)
      return undefined;
    if (term.name === 'exp') return by('times', terms.scale(unit, part), terms.number(count));
    const half = terms.scale(unit.mul(count.div(Fraction.of(2)).floor()), part);
    return by('add', half, terms.sub(x, half));
  };
}

/** The summands, with the constant as a multiple of 1. */
function partsOf(terms: Terms, x: Term): Summand[] {
  return [...summandsOf(x), [constantIn(x), terms.number(1)] as const].filter(([factor]) => factor.sign() !== 0);
}

/** The greatest number of which both are whole multiples. */
function commonUnit(a: Fraction, b: Fraction): Fraction {
  return Fraction.of(gcd(a.numerator * b.denominator, b.numerator * a.denominator), a.denominator * b.denominator);
}

function ofLogarithm(terms: Terms, term: Application): Equality | undefined {
  const [x] = term.args;
  const apart = (factor: Term, rest: Term): Equality | undefined =>
    solved(terms, term, axiom(terms, 'log-product', factor, rest));
  const [multiple, rest] = terms.multipleIn(x);
  if (multiple.sign() <= 0) return undefined;
  if (rest && multiple.compare(ONE) !== 0) return apart(terms.number(multiple), rest);
  if (!rest) {
    const { numerator, denominator } = multiple;
    if (numerator === 1n) return solved(terms, term, axiom(terms, 'log-inv', terms.inverse(x)));
    const factor =
      denominator > 1n ? numerator : SMALL_PRIMES.find((prime) => numerator > prime && numerator % prime === 0n);
    return factor
      ? apart(terms.number(Fraction.of(factor)), terms.number(multiple.div(Fraction.of(factor))))
      : undefined;
  }
  if (applies(x, 'inv')) return solved(terms, term, axiom(terms, 'log-inv', x.args[0]));
  if (applies(x, 'sqrt')) return solved(terms, term, axiom(terms, 'log-sqrt', x.args[0]));
  if (x.kind !== 'product') return undefined;
  const [[base, exponent], ...others] = factorsOf(x);
  if (others.length > 0) return apart(terms.product([[base, exponent]]), terms.product(others));
  return solved(terms, term, axiom(terms, 'log-power', base, terms.number(exponent)));
}
