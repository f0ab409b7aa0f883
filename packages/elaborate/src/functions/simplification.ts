/**
 * The laws by which the solver's graph simplifies terms: exact values, inverses, symmetries, whole quarter turns, and
 * cancelling in products. An atom as it was written and as the solver reads it have one normal form under them.
 */
import { constantIn, factorsOf, Fraction, imageOf, Numerics, ranges, summandsOf, valueOf } from '@ksmt/check/kernel';
import type { Term, Terms } from '@ksmt/check/kernel';
import { refuteByCases } from '../linear/cases.js';
import { resolve } from '../proof/resolution.js';
import type { Step } from '../proof/step.js';
import type { Bench } from '../prover.js';
import { axiom, operate, solved } from './axioms.js';
import type { Equality, Law } from './normaliser.js';

export type Application = Term & { readonly kind: 'function' };

const { ZERO, ONE } = Fraction;
const HALF = Fraction.of(1, 2);
const VALUE_BITS = 16;
const ODD = ['cbrt', 'sin', 'tan', 'asin', 'atan', 'sinh', 'tanh', 'erf'];
const EVEN = ['abs', 'cos', 'cosh'];
const INVERSES = new Map(Object.entries({ exp: 'log', log: 'exp', sin: 'asin', cos: 'acos', tan: 'atan' }));
/** Axioms without parameters, by the function and its argument; for a wave, that is in multiples of π. */
const VALUES = new Map([
  ['asin 1/2', 'asin-half'],
  ['asin 1', 'asin-one'],
  ['atan 1', 'atan-one'],
  ['sin 1/6', 'sin-sixth'],
  ['cos 1/3', 'cos-third'],
  ['tan 1/4', 'tan-quarter'],
  ['tan 3/4', 'tan-three-quarters'],
]);

export function applies<Name extends string>(term: Term, name: Name): term is Application & { readonly name: Name } {
  return term.kind === 'function' && term.name === name;
}

/** `thorough` also moves roots out of denominators, so that each product has only one normal form. */
export function simplification(bench: Bench, thorough = false): Law {
  return (term) => {
    const own = term.kind === 'function' ? (exactValue(bench.terms, term) ?? ofFunction(bench, term)) : undefined;
    return own ?? ofProduct(bench, term, thorough);
  };
}

function exactValue(terms: Terms, term: Application): Equality | undefined {
  const args = term.args.flatMap((arg) => valueOf(arg) ?? []);
  if (args.length < term.args.length) return undefined;
  const [low, high] = imageOf(new Numerics(VALUE_BITS, terms.budget), term, args.map(ranges.point));
  if (ranges.compare(low, high) !== 0) return undefined;
  const to = terms.number(low.value);
  const equation = terms.compare(term, '=', to);
  const halves = equation.args.map((half) => ({ clause: [half], rule: 'range', hints: [terms.number(VALUE_BITS)] }));
  return { to, step: resolve(terms, [equation], halves) };
}

function ofFunction(bench: Bench, term: Application): Equality | undefined {
  const { terms } = bench;
  const { name, args } = term;
  const [x, y] = args;
  const by = (law: string, ...operands: Term[]): Equality | undefined =>
    solved(terms, term, axiom(terms, law, ...operands));
  if (args.length === 0) return undefined;
  if (x.kind === 'function' && x.name === INVERSES.get(name)) return by(`${name}-${x.name}`, x.args[0]);
  if (looksNegative(x) && ODD.includes(name)) return by(`${name}-odd`, x);
  if (looksNegative(x) && EVEN.includes(name)) return by(`${name}-even`, x);
  switch (name) {
    case 'sin':
    case 'cos':
    case 'tan':
      return ofWave(terms, term);
    case 'asin':
    case 'atan':
      return knownValue(terms, term, valueOf(x));
    case 'acos':
      return valueOf(x) && by('acos', x);
    case 'sqrt': {
      if (x.kind !== 'product' || x.exponents.some((exponent) => exponent % 2 !== 0)) return undefined;
      return by('sqrt-square', terms.product(factorsOf(x).map(([base, exponent]) => [base, exponent / 2])));
    }
    case 'abs':
      return applies(x, 'abs')
        ? linearly(bench, term, x, [axiom(terms, 'abs', x), axiom(terms, 'abs', x.args[0])])
        : undefined;
    case 'min':
    case 'max': {
      const order = valueOf(terms.sub(x, y))?.sign();
      if (order === undefined) return x.id > y.id ? by(`${name}-swap`, x, y) : undefined;
      return linearly(bench, term, order < 0 === (name === 'min') ? x : y, [axiom(terms, name, x, y)]);
    }
    case 'atan2': {
      const [rise, run] = [valueOf(x)?.sign(), valueOf(y)?.sign()];
      if (run === 1) return by('atan2-right', x, y);
      if (run === undefined || rise === undefined) return undefined;
      return by(`atan2-${run < 0 ? 'left-' : ''}${rise < 0 ? 'below' : 'above'}`, x, y);
    }
    case 'pow':
      return ofPower(terms, term);
    default:
      return undefined;
  }
}

function knownValue(terms: Terms, term: Application, at: Fraction | undefined): Equality | undefined {
  const law = VALUES.get(`${term.name} ${at?.toString()}`);
  return law === undefined ? undefined : solved(terms, term, axiom(terms, law));
}

function linearly(bench: Bench, term: Term, to: Term, lemmas: readonly Step[]): Equality | undefined {
  const step = refuteByCases(bench, [bench.terms.not(bench.terms.compare(term, '=', to))], Infinity, { lemmas });
  return step && { to, step };
}

/** Picks one of x and -x. Multiples of π have no say, so that symmetry and quarter turns cannot undo each other. */
function looksNegative(x: Term): boolean {
  const [factor] = summandsOf(x).find(([, part]) => !applies(part, 'pi')) ?? [constantIn(x)];
  return factor.sign() < 0;
}

/** Takes the whole periods out of the argument, and then quarter turns one at a time. */
function ofWave(terms: Terms, term: Application): Equality | undefined {
  const { name, args } = term;
  const pi = terms.apply('pi');
  const [multiple] = summandsOf(args[0]).find(([, part]) => part === pi) ?? [ZERO];
  const period = name === 'tan' ? ONE : Fraction.of(2);
  const turns = multiple.div(period).floor();
  const rest = terms.sub(args[0], terms.scale(turns.mul(period), pi));
  if (turns.sign() !== 0) return solved(terms, term, axiom(terms, `${name}-period`, rest, terms.number(turns)));
  if (name !== 'tan' && multiple.compare(HALF) >= 0) return solved(terms, term, axiom(terms, `${name}-quarter`, rest));
  if (rest !== terms.scale(multiple, pi)) return undefined;
  return knownValue(terms, term, multiple);
}

function ofPower(terms: Terms, term: Application): Equality | undefined {
  const [x, y] = term.args;
  const by = (law: string, ...operands: Term[]): Equality | undefined =>
    solved(terms, term, axiom(terms, law, ...operands));
  const exponent = valueOf(y);
  if (x === terms.number(1) || exponent?.sign() === 0) return by('pow', x, y);
  if (!exponent || exponent.abs().compare(Fraction.of(2 ** 27)) > 0) return undefined;
  const unit = terms.number(Fraction.of(1n, exponent.denominator));
  const root = terms.apply('pow', x, unit);
  if (exponent.denominator > 2n && !(applies(root, 'pow') && exactValue(terms, root))) return undefined;
  if (exponent.sign() < 0) return by('pow-negative', x, y);
  if (exponent.numerator > 1n) return by('pow-times', x, unit, terms.number(Fraction.of(exponent.numerator)));
  return by(exponent.isInteger() ? 'pow-one' : 'pow-half', x);
}

/** The factors are taken from the last to the first, as the graph takes them. */
function ofProduct(bench: Bench, term: Term, thorough: boolean): Equality | undefined {
  const { terms } = bench;
  const exponents = new Map(factorsOf(term));
  /** From left = right, replaces leftⁿ among the factors. */
  const replacing = (step: Step, left: Term, right: Term, n: number): Equality => {
    const [from, to] = [left, right].map((side) => terms.product([[side, n]]));
    const used = new Map(factorsOf(from));
    const rest = terms.product(Array.from(exponents, ([base, exponent]) => [base, exponent - (used.get(base) ?? 0)]));
    const raised = operate(terms, step, 'raise', left, right, terms.number(n));
    return { to: terms.mul(to, rest), step: operate(terms, raised, 'multiply', from, to, rest) };
  };
  for (const [base, exponent] of [...exponents].reverse()) {
    const inner = applies(base, 'inv') ? base.args[0] : base;
    const isRoot = applies(inner, 'sqrt') || applies(inner, 'abs');
    const opposite = inner === base ? 0 : (exponents.get(inner) ?? 0);
    if (opposite > 0 && !(isRoot && exponent % 2 === 0)) {
      return replacing(
        axiom(terms, 'inv', inner),
        terms.mul(inner, base),
        terms.number(1),
        Math.min(exponent, opposite),
      );
    }
    if (!isRoot || !(exponent % 2 === 0 || (thorough && (exponent > 1 || inner !== base)))) continue;
    const [x] = inner.args;
    const [left, right] = [terms.mul(inner, inner), applies(inner, 'sqrt') ? x : terms.mul(x, x)];
    const square = axiom(terms, applies(inner, 'sqrt') ? 'sqrt' : 'abs-square', x);
    if (inner === base) return replacing(square, left, right, Math.floor(exponent / 2));
    const inverted = operate(terms, square, 'invert', left, right);
    if (exponent > 1) return replacing(inverted, terms.inverse(left), terms.inverse(right), Math.floor(exponent / 2));
    return replacing(outOfDenominator(bench, inner, right, inverted), base, terms.mul(inner, terms.inverse(right)), 1);
  }
  return undefined;
}

/** From 1/r² = 1/s, that 1/r = r/s where r is not 0. */
function outOfDenominator(bench: Bench, root: Term, square: Term, inverted: Step): Step {
  const { terms } = bench;
  const [one, inverse] = [terms.number(1), terms.inverse(root)];
  const first = operate(terms, inverted, 'multiply', terms.mul(inverse, inverse), terms.inverse(square), root);
  const second = operate(terms, axiom(terms, 'inv', root), 'multiply', terms.mul(root, inverse), one, inverse);
  const lemmas = [first, second];
  const conditions = [terms.compare(root, '='), terms.compare(square, '<')];
  const claim = terms.compare(inverse, '=', terms.mul(root, terms.inverse(square)));
  const denied = [...conditions, claim].map((each) => terms.not(each));
  return refuteByCases(bench, denied, Infinity, { lemmas })!;
}
