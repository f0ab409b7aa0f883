/** Removes variables, by equations and by adding lower bounds to upper ones, and bounds variables by the others' ranges. */
import { add, coefficientsIn, countTerms, indeterminate, isConstant, multiplySigns, NEGATIVE } from '@ksmt/algebra';
import { NON_ZERO, POSITIVE, scale, signsOfNumber, subtract, ZERO } from '@ksmt/algebra';
import { Rational, simplestBetween } from '@ksmt/linear';
import { isStrict, power, type Fact } from './facts.js';
import { absurd, derive, infer } from './reasoner.js';
import { isBound, type Entry, type System } from './system.js';

/** An equation, with a variable in which its leading coefficient is known as `lead`. */
export interface Pivot {
  readonly entry: Entry;
  readonly variable: number;
  readonly lead: Fact;
}

const MOST_SUMS = 12;
const MOST_TERMS = 400;

/** The equations that are linear in a variable, the cheapest first. */
export function pivotsOf(system: System): Pivot[] {
  const pivots: [Pivot, number][] = [];
  for (const entry of system.entries.values()) {
    const { fact, degrees, degree } = entry;
    for (const [variable, own] of fact.signs === ZERO ? degrees : []) {
      if (own > 1) continue;
      const lead = system.signOf(coefficientsIn(fact.polynomial, variable)[1]);
      const uses = [...system.entries.values()].reduce(
        (sum, other) => sum + (other.degrees.get(variable) ?? 0) ** 2,
        0,
      );
      const cost = countTerms(fact.polynomial) * degree ** 2 * (isConstant(lead.polynomial) ? 1 : 30) * (1 + uses / 8);
      if (lead.signs !== ZERO) pivots.push([{ entry, variable, lead }, cost]);
    }
  }
  return pivots.sort(([, a], [, b]) => a - b).map(([pivot]) => pivot);
}

/** The leading coefficient must not be zero. */
export function substitute(system: System, pivot: Pivot): void {
  const others = [...system.entries.values()].filter(({ degrees }) => degrees.has(pivot.variable));
  for (const other of others) system.remove(other);
  system.add(pivot.lead);
  for (const other of others) if (other !== pivot.entry) system.add(remainderOf(system, other, pivot));
}

/** Lowers degrees by equations whose leading coefficient is a number, where that makes nothing longer. True if it did. */
export function lowerDegrees(system: System, used: Set<number>): boolean {
  let isChanged = false;
  for (const entry of system.entries.values()) {
    const { fact, degrees } = entry;
    const isMonic = ([variable, degree]: [number, number]): boolean =>
      !used.has(variable) && isConstant(coefficientsIn(fact.polynomial, variable)[degree]);
    const [variable, degree] = (fact.signs === ZERO && [...degrees].find(isMonic)) || [-1, 0];
    if (degree < 2) continue;
    used.add(variable);
    const pivot = { entry, variable, lead: system.signOf(coefficientsIn(fact.polynomial, variable)[degree]) };
    for (const other of [...system.entries.values()]) {
      if (other === entry || (other.degrees.get(variable) ?? 0) < degree) continue;
      const rest = remainderOf(system, other, pivot);
      if (countTerms(rest.polynomial) > 2 * countTerms(other.fact.polynomial) + 2) continue;
      system.remove(other);
      system.add(rest);
      isChanged = true;
    }
  }
  return isChanged;
}

/**
 * Squares the root r of an equation l·r² + d = 0 away, since an identity with rational coefficients holds for both roots.
 * Where a + b·r and a - b·r have known signs, so has their product.
 */
export function squareRootsAway(system: System): void {
  const { ring } = system;
  for (const { fact: equation, degrees } of [...system.entries.values()]) {
    const [variable] = degrees.keys();
    const [d, middle, l] = coefficientsIn(equation.polynomial, variable);
    if (equation.signs !== ZERO || degrees.size > 1 || degrees.get(variable) !== 2 || middle !== 0n) continue;
    for (const entry of [...system.entries.values()]) {
      if (entry.degrees.size === 1 || entry.degrees.get(variable) !== 1) continue;
      const { fact } = entry;
      const [a, b] = coefficientsIn(fact.polynomial, variable);
      const norm = add(ring.multiply(l, ring.power(a, 2)), ring.multiply(d, ring.power(b, 2)));
      const ways: [bigint, Fact[]][] = [
        [1n, [system.signOf(b), system.signOf(indeterminate(variable))]],
        [-1n, [system.signOf(a)]],
      ];
      const found = ways.map(([sign, part]) =>
        infer(norm, (unknown) => [
          { multiplier: -1n, factors: [unknown] },
          { multiplier: scale(l, sign), factors: [fact, fact] },
          { multiplier: scale(l, -2n * sign), factors: [fact, ...part] },
          { multiplier: ring.power(b, 2), factors: [equation] },
        ]),
      );
      if (found.some((each) => system.add(each))) system.remove(entry);
    }
  }
}

/** By leadᵏ·p = quotient·equation + remainder, with an even k if the lead may have either sign. */
function remainderOf({ ring }: System, { fact, degrees }: Entry, { entry, variable, lead }: Pivot): Fact {
  const equation = entry.fact;
  const least = degrees.get(variable)! - entry.degrees.get(variable)! + 1;
  const extra = lead.signs === NON_ZERO && fact.signs !== ZERO && fact.signs !== NON_ZERO ? least % 2 : 0;
  const remainder = ring.multiply(
    ring.pseudoRemainder(fact.polynomial, equation.polynomial, variable),
    ring.power(lead.polynomial, extra),
  );
  const factors = [fact, ...power(lead, least + extra)];
  const signs =
    lead.signs === NON_ZERO || (least + extra) % 2 === 0 ? fact.signs : multiplySigns(fact.signs, lead.signs);
  return derive(remainder, signs, (negation) => {
    const multiple = ring.multiply(fact.polynomial, ring.power(lead.polynomial, least + extra));
    return absurd([
      { multiplier: -1n, factors },
      { multiplier: ring.divide(subtract(multiple, remainder), equation.polynomial)!, factors: [equation] },
      { multiplier: 1n, factors: [negation] },
    ]);
  });
}

/** A variable in which every fact is linear, with those facts and the signs of its coefficients. */
export interface Projection {
  readonly variable: number;
  readonly uses: readonly Pivot[];
}

/** The cheapest, if one is cheap enough. */
export function projectionOf(system: System, isWanted: (uses: readonly Entry[]) => boolean): Projection | undefined {
  const entries = [...system.entries.values()];
  let [best, least]: [Projection | undefined, number] = [undefined, Infinity];
  for (const variable of new Set(entries.flatMap(({ degrees }) => [...degrees.keys()]))) {
    const own = entries.filter(({ degrees }) => degrees.has(variable));
    system.ring.spend(entries.length / 10);
    if (own.some(({ degrees, fact }) => degrees.get(variable)! > 1 || fact.signs === ZERO) || !isWanted(own)) continue;
    const uses = own.map((entry) => ({
      entry,
      variable,
      lead: system.signOf(coefficientsIn(entry.fact.polynomial, variable)[1]),
    }));
    const open = uses.filter(({ lead }) => !isStrict(lead.signs)).length;
    const [lower, upper] = [POSITIVE, NEGATIVE].map((side) => boundsOn(uses, side).length + open / 2);
    const terms = Math.max(...own.map(({ fact }) => countTerms(fact.polynomial)));
    const cost = lower * upper - lower - upper + 4 * open + terms / 50;
    if (lower * upper <= MOST_SUMS && terms <= MOST_TERMS && cost < least) [best, least] = [{ variable, uses }, cost];
  }
  return best;
}

/** Fourier and Motzkin's step. Each coefficient must have a strict sign. */
export function project(system: System, { variable, uses }: Projection): void {
  const { ring } = system;
  for (const { entry } of uses) system.remove(entry);
  for (const low of boundsOn(uses, POSITIVE)) {
    for (const high of boundsOn(uses, NEGATIVE)) {
      const [[b, a], [d, c]] = [low, high].map(({ entry }) => coefficientsIn(entry.fact.polynomial, variable));
      const sum = subtract(ring.multiply(c, b), ring.multiply(a, d));
      system.add(
        infer(sum, (unknown) => [
          { multiplier: -1n, factors: [unknown] },
          { multiplier: 1n, factors: [high.lead, low.entry.fact] },
          { multiplier: -1n, factors: [low.lead, high.entry.fact] },
        ]),
      );
    }
  }
  for (const { lead } of uses) system.add(lead);
}

/** The lower bounds for the side `POSITIVE`, and the upper ones for `NEGATIVE`. */
function boundsOn(uses: readonly Pivot[], side: number): Pivot[] {
  return uses.filter(({ entry, lead }) => (multiplySigns(entry.fact.signs, lead.signs) & NON_ZERO) === side);
}

/** From slope·x + rest ⋄ 0 and the range of the rest, where that is much better than what is known. True if it was. */
export function narrow(system: System, entry: Entry): boolean {
  const { fact, degrees } = entry;
  let isChanged = false;
  for (const [variable, degree] of isBound(entry) || degrees.size > 6 ? [] : degrees) {
    const [rest, slope] = degree === 1 ? coefficientsIn(fact.polynomial, variable) : [];
    if (slope === undefined || !isConstant(slope)) continue;
    for (const direction of [1, -1] as const) {
      if (multiplySigns(fact.signs, signsOfNumber(slope * BigInt(direction))) & NEGATIVE) continue;
      const box = system.box();
      const extreme = box.boundOf(rest, slope > 0n === direction > 0 ? -1 : 1);
      const { lower, upper } = box.sides.get(variable) ?? {};
      const value = extreme && shortened(extreme.div(Rational.of(-slope)), direction);
      if (!value || !isProgress(value, direction, direction > 0 ? [lower, upper] : [upper, lower])) continue;
      const limit = value.mul(Rational.of(-slope));
      const gap = box.gapTo(rest, limit);
      const bound = add(scale(indeterminate(variable), slope * limit.denominator), limit.numerator);
      const found = infer(bound, (unknown) => [
        { multiplier: -limit.denominator, factors: [fact] },
        { multiplier: 1n, factors: [gap] },
        { multiplier: 1n, factors: [unknown] },
      ]);
      isChanged = system.add(found) || isChanged;
    }
  }
  return isChanged;
}

function shortened(value: Rational, direction: 1 | -1): Rational {
  if (value.bitLength() < 40) return value;
  const other = value.sub(value.abs().mul(Rational.of(direction, 2 ** 36)));
  return direction > 0 ? simplestBetween(other, value) : simplestBetween(value, other);
}

function isProgress(
  value: Rational,
  direction: number,
  [own, other]: readonly ({ value: Rational } | undefined)[],
): boolean {
  if (!own) return true;
  const gain = direction * value.sub(own.value).toNumber();
  return gain > Math.abs((other ? own.value.sub(other.value) : own.value).toNumber()) / 4;
}
