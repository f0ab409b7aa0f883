/** The facts of one case, in a normal form in which those on proportional polynomials meet. */
import { ANY_SIGN, degreesOf, isConstant, keyOf, leadingInteger, NEGATIVE, normalise } from '@ksmt/algebra';
import { POSITIVE, signsOfNumber, totalDegree, type Polynomial } from '@ksmt/algebra';
import type { Ring } from '@ksmt/algebra';
import { Rational } from '@ksmt/linear';
import { Box, type Side } from './box.js';
import { free, isStrict, type Fact, type Proof } from './facts.js';
import { absurd, clash, infer, meet, normalised } from './reasoner.js';

export interface Entry {
  readonly fact: Fact;
  readonly key: string;
  readonly degrees: ReadonlyMap<number, number>;
  readonly degree: number;
}

/** It compares one variable with a number. */
export const isBound = ({ degrees, degree }: Entry): boolean => degrees.size === 1 && degree === 1;

export class System {
  readonly ring: Ring;
  readonly entries: Map<string, Entry>;
  conflict: Proof | undefined;
  private current: Box | undefined;

  constructor(ring: Ring, entries: Iterable<[string, Entry]> = []) {
    this.ring = ring;
    this.entries = new Map(entries);
  }

  with(...facts: readonly Fact[]): System {
    const copy = new System(this.ring, this.entries);
    copy.current = this.current;
    copy.conflict = this.conflict;
    this.ring.spend(2 + this.entries.size / 10);
    for (const fact of facts) copy.add(fact);
    return copy;
  }

  /** True if the fact is news. */
  add(given: Fact): boolean {
    if (this.conflict || given.signs === ANY_SIGN) return false;
    if (isConstant(given.polynomial)) {
      if (!(given.signs & signsOfNumber(given.polynomial))) this.conflict = this.falseNumber(given, given.polynomial);
      return false;
    }
    this.ring.charge(given.polynomial, 8);
    const normal = normalised(given);
    const key = keyOf(normal.polynomial);
    const known = this.entries.get(key)?.fact;
    const fact = known ? meet(known, normal) : normal;
    if (fact === known) return false;
    if (fact.signs === 0) this.conflict = clash([fact]);
    const entry = { fact, key, degrees: degreesOf(fact.polynomial), degree: totalDegree(fact.polynomial) };
    this.entries.set(key, entry);
    if (isBound(entry)) this.current = undefined;
    return true;
  }

  remove(entry: Entry): void {
    this.entries.delete(entry.key);
    if (isBound(entry)) this.current = undefined;
  }

  /** What is stated about the polynomial, or follows from the bounds. */
  signOf(p: Polynomial): Fact {
    if (isConstant(p)) return free(p);
    const normal = normalise(p);
    const stated = this.stated(normal);
    const fact = isStrict(stated.signs) ? stated : meet(stated, this.box().signOf(normal));
    if (normal === p) return fact;
    return infer(p, (unknown) => [
      { multiplier: -1n, factors: [unknown] },
      { multiplier: leadingInteger(p) / leadingInteger(normal), factors: [fact] },
    ]);
  }

  /** The tightest bounds. The others go, and two that cross are a conflict. */
  box(): Box {
    if (this.current) return this.current;
    const sides = new Map<number, Side>();
    const bounds = [...this.entries.values()].filter(isBound);
    this.ring.spend(2 + bounds.length);
    for (const { fact, degrees } of bounds) {
      const [[variable], slope] = [degrees.keys(), leadingInteger(fact.polynomial)];
      const [offset] = isConstant(fact.polynomial) ? [] : (fact.polynomial.coefficients as bigint[]);
      const end = { value: Rational.of(-offset, slope), fact };
      const side = sides.get(variable) ?? {};
      if (!(fact.signs & NEGATIVE) && side.lower?.value.compare(end.value) !== 1) side.lower = end;
      if (!(fact.signs & POSITIVE) && side.upper?.value.compare(end.value) !== -1) side.upper = end;
      sides.set(variable, side);
    }
    const kept = new Set([...sides.values()].flatMap(({ lower, upper }) => [lower?.fact, upper?.fact]));
    for (const side of sides.values()) this.separate(side);
    for (const { fact, key } of bounds) {
      if (!kept.has(fact) && !(fact.signs & NEGATIVE && fact.signs & POSITIVE)) this.entries.delete(key);
    }
    const stated = new Map(bounds.map(({ key, fact }) => [key, fact]));
    return (this.current = new Box(this.ring, sides, (p) => stated.get(keyOf(p)) ?? free(p)));
  }

  private stated(normal: Polynomial): Fact {
    this.ring.charge(normal, 5);
    return this.entries.get(keyOf(normal))?.fact ?? free(normal);
  }

  /** Leaves the side with a positive width, which a box needs. */
  private separate(side: Side): void {
    const { lower, upper } = side;
    if (!lower || !upper || lower.value.compare(upper.value) < 0) return;
    side.upper = undefined;
    if (lower.fact === upper.fact) return;
    const [l, u] = [lower.value, upper.value];
    this.conflict ??= absurd([
      { multiplier: u.denominator, factors: [lower.fact] },
      { multiplier: -l.denominator, factors: [upper.fact] },
      { multiplier: l.numerator * u.denominator - u.numerator * l.denominator, factors: [] },
    ]);
  }

  private falseNumber(fact: Fact, value: bigint): Proof {
    if (!fact.term) return clash([fact]);
    return absurd([
      { multiplier: -1n, factors: [fact] },
      ...(value === 0n ? [] : [{ multiplier: value, factors: [] }]),
    ]);
  }
}
