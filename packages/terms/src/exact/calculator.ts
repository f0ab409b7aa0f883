/**
 * Arithmetic on closed forms. Sums collect equal atoms, and products collect equal factors without being multiplied
 * out. Whatever would grow too long or too large is wrapped in an atom instead, which loses no value, only the chance
 * that it cancels. So no operation takes long, whatever the input.
 */
import { Rational, type Sign } from '@ksmt/linear';
import type { Bounds } from '../functions/conversions.js';
import type { UserFunction } from '../functions/user-function.js';
import type { Meter } from '../inference/meter.js';
import { Approximator, type Effort } from './approximator.js';
import { isZero, keyOf, negative, ofAtom, onlyPart, plus, scale, sizeOf } from './closed-form.js';
import type { Atom, ClosedForm, Combination, Shape } from './closed-form.js';

const MAX_PARTS = 48;
const MAX_FACTORS = 16;
const MAX_EXPONENT = 2 ** 20;
/** Rationals stay exact while the product of their lengths, which is what cancelling costs, is below this. */
const MAX_COST = 2 ** 33;
/** They also do while their lengths add up to at most so many times that of the longest literal, and so many bits. */
const [LITERALS, MAX_BITS] = [8, 2 ** 22];
const MAX_POWER_BITS = 2 ** 18;

type Factors = Map<Atom, number>;

export class Calculator {
  readonly meter: Meter;
  /** How many signs could not be told. */
  doubts = 0;
  private readonly approximator: Approximator;
  private readonly atoms = new Map<string, Atom>();
  private readonly callees: UserFunction[] = [];
  private longest = 0;

  constructor(meter: Meter, effort: Effort = { first: 80, last: 2048 }) {
    this.meter = meter;
    this.approximator = new Approximator(meter, effort);
  }

  /** A number of the input, which is to be met exactly however long it is. */
  literal(value: Rational): Rational {
    this.longest = Math.max(this.longest, value.bitLength());
    return value;
  }

  /** The caller has shown that the shape's arguments lie in its domain. */
  atom(shape: Shape): Combination {
    const key = `${this.#labelOf(shape)} ${shape.args.map(keyOf).join()}`;
    this.meter.spend(2 + key.length / 100);
    let atom = this.atoms.get(key);
    if (!atom) this.atoms.set(key, (atom = { ...shape, id: this.atoms.size, bits: 0, enclosure: undefined }));
    return ofAtom(atom);
  }

  /** Undefined where the value is too near zero to tell. */
  sign(value: ClosedForm): Sign | undefined {
    const sign = this.approximator.sign(value);
    if (sign === undefined) this.doubts++;
    return sign;
  }

  /** At most 2^-bits apart, if that is within reach. */
  bounds(value: ClosedForm, bits: number): Bounds | undefined {
    return this.approximator.bounds(value, bits);
  }

  /** With that many significant bits too, if that is within reach. */
  digits(value: ClosedForm, bits: number): Bounds | undefined {
    return this.approximator.digits(value, bits);
  }

  compare(a: ClosedForm, b: ClosedForm): Sign | undefined {
    return a instanceof Rational && b instanceof Rational ? a.compare(b) : this.sign(this.sub(a, b));
  }

  add(a: ClosedForm, b: ClosedForm): ClosedForm {
    const sum = this.#affords(a, b) ? plus(a, b) : plus(this.#wrap(a), this.#wrap(b));
    return sum instanceof Rational || sum.parts.length <= MAX_PARTS ? sum : this.#wrap(sum);
  }

  sub(a: ClosedForm, b: ClosedForm): ClosedForm {
    return this.add(a, negative(b));
  }

  mul(a: ClosedForm, b: ClosedForm): ClosedForm {
    if (isZero(a) || isZero(b)) return Rational.ZERO;
    if (!this.#affords(a, b)) return this.mul(this.#wrap(a), this.#wrap(b));
    if (a instanceof Rational) return scale(b, a);
    if (b instanceof Rational) return scale(a, b);
    const factors: Factors = new Map();
    const coefficient = this.#collect(a, 1, factors).mul(this.#collect(b, 1, factors));
    return scale(this.#monomial(factors), coefficient);
  }

  /** The caller has shown that the divisor is not zero. */
  div(a: ClosedForm, b: ClosedForm): ClosedForm {
    return this.mul(a, this.raise(b, -1));
  }

  /** For a negative exponent, the caller has shown that the base is not zero. */
  raise(base: ClosedForm, exponent: number): ClosedForm {
    if (exponent === 1) return base;
    const size = sizeOf(base) * Math.abs(exponent);
    const isSmall = size <= MAX_POWER_BITS || exponent === -1;
    if (base instanceof Rational && (isSmall || base.bitLength() <= 2)) {
      this.meter.spend(1 + Math.min(size, MAX_POWER_BITS) / 200);
      return base.pow(exponent);
    }
    const factors: Factors = new Map();
    const coefficient = this.#collect(isSmall ? (base as Combination) : this.#wrap(base), exponent, factors);
    return scale(this.#monomial(factors), coefficient.pow(exponent));
  }

  #affords(a: ClosedForm, b: ClosedForm): boolean {
    const [first, second] = [sizeOf(a), sizeOf(b)];
    const affordable = first * second <= MAX_COST || first + second <= Math.min(LITERALS * this.longest, MAX_BITS);
    if (affordable) this.meter.spend(0.3 + (first + second) / 100 + Math.min(first * second, MAX_COST) / 100_000);
    return affordable;
  }

  #wrap(value: ClosedForm): Combination {
    return this.atom({ name: 'sum', args: [value] });
  }

  /** Writes the value as coefficient·monomial, gives `factors` that monomial to a power, and returns the coefficient. */
  #collect(value: Combination, power: number, factors: Factors): Rational {
    const { coefficient } = value.parts[0];
    const { atom } = onlyPart(value) ?? this.#wrap(scale(value, coefficient.inverse())).parts[0];
    const include = (factor: Atom, exponent: number): unknown =>
      factors.set(factor, (factors.get(factor) ?? 0) + exponent * power);
    if (atom.name === 'product' && isShort(atom.exponents)) {
      atom.args.forEach((arg, index) => include(arg.parts[0].atom, atom.exponents[index]));
    } else {
      include(atom, 1);
    }
    return coefficient;
  }

  #monomial(factors: Factors): ClosedForm {
    let coefficient = Rational.ONE;
    const kept: [Atom, number][] = [];
    for (const [atom, exponent] of factors) {
      const { whole, rest } = takeOutRoots(atom, exponent);
      coefficient = coefficient.mul(whole);
      if (rest !== 0) kept.push([atom, rest]);
    }
    if (kept.length === 0) return coefficient;
    kept.sort(([a], [b]) => a.id - b.id);
    const [args, exponents] = [kept.map(([atom]) => ofAtom(atom)), kept.map(([, exponent]) => exponent)];
    const simple = kept.length === 1 ? unwrap(...kept[0]) : undefined;
    return scale(simple ?? this.atom({ name: 'product', args, exponents }), coefficient);
  }

  #labelOf(shape: Shape): string {
    if (shape.name === 'product') return shape.exponents.join();
    if (shape.name === 'between') return `variable${shape.variable}`;
    if (shape.name !== 'call') return shape.name;
    if (!this.callees.includes(shape.callee)) this.callees.push(shape.callee);
    return `call${this.callees.indexOf(shape.callee)}`;
  }
}

function isShort(exponents: readonly number[]): boolean {
  return exponents.length <= MAX_FACTORS && exponents.every((exponent) => Math.abs(exponent) <= MAX_EXPONENT);
}

/** The n of an atom that is an n-th root, and otherwise 0. */
function rootDegree({ name, args: [, exponent] }: Atom): number {
  const isRoot = name === 'pow' && exponent instanceof Rational && exponent.numerator === 1n;
  return isRoot && exponent.denominator <= MAX_EXPONENT ? Number(exponent.denominator) : 0;
}

/** atom^exponent as whole·atom^rest. For the n-th root of a rational, 0 ≤ rest < n. */
function takeOutRoots(atom: Atom, exponent: number): { whole: Rational; rest: number } {
  const [radicand] = atom.args;
  const degree = rootDegree(atom);
  if (degree > 0 && radicand instanceof Rational) {
    const times = Math.floor(exponent / degree);
    const isSmall = radicand.bitLength() * Math.abs(times) <= MAX_POWER_BITS;
    if (isSmall) return { whole: radicand.pow(times), rest: exponent - times * degree };
  }
  return { whole: Rational.ONE, rest: exponent };
}

/** atom^exponent, where that needs no product. */
function unwrap(atom: Atom, exponent: number): ClosedForm | undefined {
  if (exponent === (atom.name === 'sum' ? 1 : rootDegree(atom))) return atom.args[0];
  return exponent === 1 ? ofAtom(atom) : undefined;
}
