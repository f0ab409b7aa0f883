/**
 * Proof by cases on the signs of polynomials. Each case is simplified until nothing changes, and then split: on a factor,
 * on a coefficient that stands in the way of an elimination, or at last at a number. In one variable that is complete.
 */
import { ANY_SIGN, indeterminate, isConstant, NEGATIVE, NON_NEGATIVE, NON_POSITIVE, NON_ZERO } from '@ksmt/algebra';
import { POSITIVE, scale, subtract, ZERO, type Signs } from '@ksmt/algebra';
import { Rational, simplestBetween } from '@ksmt/linear';
import type { Side } from './box.js';
import { lowerDegrees, narrow, pivotsOf, project, projectionOf, squareRootsAway, substitute } from './elimination.js';
import type { Factors } from './factors.js';
import { isStrict, type Fact, type Proof } from './facts.js';
import { byCases } from './reasoner.js';
import { isBound, type Entry, type System } from './system.js';

export interface Plan {
  /** Whether equations that are not linear remove variables, which raises degrees. */
  readonly substitutes: boolean;
  /** Whether inequalities that are not linear do. */
  readonly projects: boolean;
  /** How often each variable may be split at a number. */
  readonly bisections: number;
  /** Another prover, for a case that only a split at a number can simplify. */
  readonly close?: (facts: readonly Fact[]) => Proof | undefined;
}

const MOST_PASSES = 6;
const DEEPEST = 300;
const EACH_SIGN = [ZERO, NEGATIVE, POSITIVE];

export class Search {
  private readonly plan: Plan;
  private readonly factors: Factors;
  private depth = 0;

  constructor(plan: Plan, factors: Factors) {
    this.plan = plan;
    this.factors = factors;
  }

  /** Changes the system. `cuts` counts the splits at numbers that led to it. */
  refute(system: System, cuts = 0): Proof | undefined {
    const { plan } = this;
    const split = (fact: Fact, parts: readonly Signs[], count = cuts): Proof | undefined => {
      if (++this.depth > DEEPEST) return undefined;
      const step = byCases(fact, parts, (side) => this.refute(system.with(side), count));
      this.depth--;
      return step;
    };
    for (;;) {
      const factor = this.simplify(system);
      if (system.conflict) return system.conflict;
      if (factor) return split(factor, EACH_SIGN);
      const pivot = plan.substitutes ? pivotsOf(system).at(0) : undefined;
      if (pivot) return split(pivot.lead, EACH_SIGN);
      const isWanted = (uses: readonly Entry[]): boolean =>
        plan.projects || (plan.substitutes && uses.every(({ degree }) => degree === 1));
      const projection = projectionOf(system, isWanted);
      if (!projection) break;
      const open = projection.uses.find(({ lead }) => !isStrict(lead.signs));
      if (!open) project(system, projection);
      else if (open.lead.signs !== ZERO) return split(open.lead, EACH_SIGN);
      else if (!system.add(open.lead)) break;
    }
    const entries = [...system.entries.values()];
    const closed = cuts === 0 ? this.close(system) : undefined;
    if (closed) return closed;
    const variables = [
      ...new Set(entries.flatMap((entry) => (isBound(entry) ? [] : [...entry.degrees.keys()]))),
    ].sort();
    if (cuts >= plan.bisections * variables.length) return undefined;
    const variable = variables[cuts % variables.length];
    const side = system.box().sides.get(variable) ?? {};
    const { numerator, denominator } = splitPoint(side);
    const polynomial = subtract(scale(indeterminate(variable), denominator), numerator);
    // A half with one open end has a product that is positive on all of it, so each end gets such a half in turn.
    const isLowerOpen = side.lower && isStrict(side.lower.fact.signs);
    const isUpperOpen = side.upper && isStrict(side.upper.fact.signs);
    const closesLeft = isLowerOpen || (!isUpperOpen && Math.floor(cuts / variables.length) % 2 === 1);
    const halves = closesLeft ? [NON_POSITIVE, POSITIVE] : [NEGATIVE, NON_NEGATIVE];
    return split({ polynomial, signs: ANY_SIGN }, halves, cuts + 1);
  }

  private close(given: System): Proof | undefined {
    if (!this.plan.close) return undefined;
    const system = given.with();
    if (this.plan.substitutes) squareRootsAway(system);
    return system.conflict ?? this.plan.close(Array.from(system.entries.values(), ({ fact }) => fact));
  }

  /** Returns a factor to split on, if it leaves a product. */
  private simplify(system: System): Fact | undefined {
    const reduced = new Set<number>();
    for (let pass = 0; !system.conflict; pass++) {
      while (this.substituteOne(system, true));
      const before = new Set(system.entries.values());
      let factor: Fact | undefined;
      for (const entry of before) {
        const isLive = !system.conflict && !isBound(entry) && system.entries.get(entry.key) === entry;
        const own = isLive ? this.examine(system, entry, pass < MOST_PASSES) : undefined;
        factor ??= own;
      }
      system.box();
      const isStable = [...system.entries.values()].every((entry) => before.has(entry));
      if (!isStable && pass < 3 * MOST_PASSES) continue;
      if (system.conflict || !this.plan.substitutes) return factor;
      if (!this.substituteOne(system, false) && !(pass < MOST_PASSES && lowerDegrees(system, reduced))) return factor;
    }
    return undefined;
  }

  private substituteOne(system: System, mustBeLinear: boolean): boolean {
    const isCandidate = ({ degree, fact }: Entry): boolean => fact.signs === ZERO && (degree === 1 || !mustBeLinear);
    if (system.conflict || ![...system.entries.values()].some(isCandidate)) return false;
    const pivot = pivotsOf(system).find(({ entry, lead }) => isCandidate(entry) && !(lead.signs & ZERO));
    if (pivot) substitute(system, pivot);
    return pivot !== undefined;
  }

  private examine(system: System, entry: Entry, narrows: boolean): Fact | undefined {
    const { fact } = entry;
    const evident = system.box().signOf(fact.polynomial);
    if (!(evident.signs & ~fact.signs)) return void system.remove(entry);
    if (system.add(evident) || system.conflict) return undefined;
    const factor = this.factors.divide(system, entry);
    if (narrows && fact.signs !== NON_ZERO && !system.conflict) narrow(system, entry);
    return factor && !isConstant(factor.polynomial) ? factor : undefined;
  }
}

/** Terms touch at simple numbers, so those become ends soon. */
function splitPoint({ lower, upper }: Side): Rational {
  if (lower?.value.sign() !== 0 && upper?.value.sign() !== 0) {
    if ((lower?.value.sign() ?? -1) < (upper?.value.sign() ?? 1)) return Rational.ZERO;
  }
  if (lower && upper) {
    const margin = upper.value.sub(lower.value).div(Rational.of(4));
    return simplestBetween(lower.value.add(margin), upper.value.sub(margin));
  }
  const size = (lower ?? upper)!.value.abs().ceil();
  const beyond = size.mul(Rational.of(3)).add(Rational.ONE);
  return lower ? beyond : beyond.neg();
}
