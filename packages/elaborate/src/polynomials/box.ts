/**
 * The signs of polynomials on a box, whose sides may be open or infinite. Written in powers of the distances to the sides,
 * a polynomial may have coefficients of one sign only. On a finite side that is Bernstein's basis, and the identity is a
 * certificate of Handelman's kind. It sees a zero at a corner exactly.
 */
import { add, addSigns, ANY_SIGN, coefficientsIn, countTerms, degreesOf, indeterminate } from '@ksmt/algebra';
import { monomialsOf, multiplySigns, NEGATIVE, NON_NEGATIVE, NON_POSITIVE, NON_ZERO, POSITIVE } from '@ksmt/algebra';
import { powerSigns, scale, signsOfNumber, subtract, ZERO, type Monomial, type Polynomial } from '@ksmt/algebra';
import type { Signs } from '@ksmt/algebra';
import type { Ring } from '@ksmt/algebra';
import { Rational } from '@ksmt/linear';
import { free, power, type Fact, type Summand } from './facts.js';
import { absurd, derive, infer } from './reasoner.js';

/** A fact on denominator·x - numerator. */
export interface End {
  readonly value: Rational;
  readonly fact: Fact;
}

export interface Side {
  lower?: End;
  upper?: End;
}

/** multiple·p is the sum of the monomials, in which a variable's exponent i stands for `factorsOf(variable, i)`. */
interface Expansion {
  readonly multiple: bigint;
  readonly monomials: readonly Monomial[];
  readonly degrees: ReadonlyMap<number, number>;
  /** Without sides, the monomials are plain ones. */
  readonly sides?: ReadonlyMap<number, Side>;
}

const MOST_MONOMIALS = 1500;

export class Box {
  readonly sides: ReadonlyMap<number, Side>;
  private readonly ring: Ring;
  private readonly stated: (p: Polynomial) => Fact;
  private readonly variables = new Map<number, Fact>();

  /** `stated` gives what else is known of a variable. */
  constructor(ring: Ring, sides: ReadonlyMap<number, Side>, stated: (p: Polynomial) => Fact) {
    this.ring = ring;
    this.sides = sides;
    this.stated = stated;
  }

  signOf(p: Polynomial): Fact {
    const plain = this.readOff(p, this.plainly(p));
    const expansion = plain.signs & ZERO && plain.signs !== ZERO ? this.expand(p) : undefined;
    if (!expansion) return plain;
    const shifted = this.readOff(p, expansion);
    if (shifted.signs === NON_NEGATIVE || shifted.signs === NON_POSITIVE) {
      // Between closed ends no one product is positive throughout, but their sum is.
      const direction = shifted.signs === NON_NEGATIVE ? 1 : -1;
      const least = this.extreme(expansion, direction);
      if (least?.sign() === direction) {
        const gap = this.gapTo(p, least);
        return infer(p, (unknown) => [
          { multiplier: -least.denominator, factors: [unknown] },
          { multiplier: 1n, factors: [gap] },
          { multiplier: least.numerator, factors: [] },
        ]);
      }
    }
    return plain.signs & ~shifted.signs ? shifted : plain;
  }

  /** A number that the polynomial is not below (for the direction 1), or not above (for -1). */
  boundOf(p: Polynomial, direction: 1 | -1): Rational | undefined {
    const expansion = this.expand(p);
    return expansion && this.extreme(expansion, direction);
  }

  /** The sign of denominator·p - numerator, which is settled for a number beyond `boundOf`. */
  gapTo(p: Polynomial, { numerator, denominator }: Rational): Fact {
    const gap = subtract(scale(p, denominator), numerator);
    return this.readOff(gap, this.expand(gap) ?? this.plainly(gap));
  }

  private plainly(p: Polynomial): Expansion {
    this.ring.charge(p, 5);
    return { multiple: 1n, monomials: monomialsOf(p), degrees: degreesOf(p) };
  }

  /**
   * With the ends as fractions l/m and u/v, the distances are a = m·x - l and b = u - v·x. Then w·x = u·a + l·b and
   * w = v·a + m·b, where w = u·m - l·v. A missing end is ∓1/0, whose distance is 1.
   */
  private expand(p: Polynomial, degrees: ReadonlyMap<number, number> = degreesOf(p)): Expansion | undefined {
    const { ring } = this;
    let [image, multiple] = [p, 1n];
    for (const [variable, degree] of degrees) {
      const { lower, upper } = this.sides.get(variable) ?? {};
      if (!lower && !upper) continue;
      const [l, m] = lower ? [lower.value.numerator, lower.value.denominator] : [-1n, 0n];
      const [u, v] = upper ? [upper.value.numerator, upper.value.denominator] : [1n, 0n];
      const [own, ratio] = [coefficientsIn(image, variable), indeterminate(variable)];
      const coefficients = Array.from({ length: degree + 1 }, (_, i) => own[i] ?? 0n);
      image = ring.horner(coefficients, add(scale(ratio, u), l), add(scale(ratio, v), m));
      multiple *= (u * m - l * v) ** BigInt(degree);
      if (countTerms(image) > MOST_MONOMIALS) return undefined;
    }
    ring.charge(image, 5);
    return { multiple, monomials: monomialsOf(image), degrees, sides: this.sides };
  }

  /** The greatest multiple of the expansion of 1 that can be taken away, so that every monomial keeps the direction. */
  private extreme(expansion: Expansion, direction: 1 | -1): Rational | undefined {
    const keyOf = ({ powers }: Monomial): string => [...powers].join();
    const units = new Map(this.expand(1n, expansion.degrees)?.monomials.map((each) => [keyOf(each), each.coefficient]));
    if (units.size === 0) return undefined;
    const ratios: Rational[] = [];
    for (const monomial of expansion.monomials) {
      const unit = units.get(keyOf(monomial));
      if (unit) ratios.push(Rational.of(monomial.coefficient, unit));
      else if (this.signsOf(expansion, monomial) & (direction > 0 ? NEGATIVE : POSITIVE)) return undefined;
    }
    if (ratios.length < units.size) ratios.push(Rational.ZERO);
    this.ring.spend(2 * ratios.length);
    return ratios.reduce((a, b) => (a.compare(b) === direction ? b : a));
  }

  private readOff(p: Polynomial, expansion: Expansion): Fact {
    let signs = ZERO;
    for (const monomial of expansion.monomials) {
      signs = addSigns(signs, this.signsOf(expansion, monomial));
      if (signs === ANY_SIGN) return free(p);
    }
    return derive(p, signs, (negation) =>
      absurd([
        { multiplier: -expansion.multiple, factors: [negation] },
        ...expansion.monomials.map((monomial) => this.summandOf(expansion, monomial)),
      ]),
    );
  }

  private signsOf(expansion: Expansion, monomial: Monomial): Signs {
    const [sign, powers] = this.powersOf(expansion, monomial);
    const start = signsOfNumber(sign * monomial.coefficient);
    const signs = powers.reduce((all, [fact, n]) => multiplySigns(all, powerSigns(fact.signs, n)), start);
    return (signs & NON_ZERO) === NON_ZERO ? ANY_SIGN : signs;
  }

  private summandOf(expansion: Expansion, monomial: Monomial): Summand {
    const [sign, powers] = this.powersOf(expansion, monomial);
    return { multiplier: sign * monomial.coefficient, factors: powers.flatMap(([fact, n]) => power(fact, n)) };
  }

  /** The monomial as a sign and powers of facts. The fact of an upper end is on minus the distance. */
  private powersOf({ degrees, sides }: Expansion, monomial: Monomial): [bigint, [Fact, number][]] {
    const powers: [Fact, number][] = [];
    let sign = 1n;
    for (const [variable, degree] of degrees) {
      const { lower, upper } = sides?.get(variable) ?? {};
      const exponent = monomial.powers.get(variable) ?? 0;
      if (lower && exponent > 0) powers.push([lower.fact, exponent]);
      if (upper && exponent < degree) powers.push([upper.fact, degree - exponent]);
      if (upper && (degree - exponent) % 2 === 1) sign = -sign;
      if (!lower && !upper && exponent > 0) powers.push([this.variableSign(variable), exponent]);
    }
    return [sign, powers];
  }

  private variableSign(variable: number): Fact {
    let fact = this.variables.get(variable);
    if (fact) return fact;
    const x = indeterminate(variable);
    fact = this.stated(x);
    const { lower, upper } = this.sides.get(variable) ?? {};
    const end = lower?.value.sign() === 1 ? lower : upper?.value.sign() === -1 ? upper : undefined;
    if (end) {
      fact = infer(x, (unknown) => [
        { multiplier: -end.value.denominator, factors: [unknown] },
        { multiplier: 1n, factors: [end.fact] },
        { multiplier: end.value.numerator, factors: [] },
      ]);
    }
    this.variables.set(variable, fact);
    return fact;
  }
}
