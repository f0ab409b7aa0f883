/** Exact refutation of a claim, for the lemmas that hold with no room to spare. The cheapest consequences come first. */
import type { Rational } from '@ksmt/linear';
import type { Meter } from '@ksmt/terms';
import type { Claim } from '../claim/claim.js';
import { axiomsOf } from './axioms.js';
import { denial, fact, merge, ZERO, type Alternatives, type Fact } from './facts.js';
import { refuteLinearly } from './linear.js';
import { constant, minus, monomial } from './polynomial.js';
import { completedSquares, factorsFor, productsOfPairs, rulesOfSign, signsOfProducts } from './products.js';
import { Reading } from './reading.js';
import type { Spend } from './ring.js';
import { refuteUnivariate } from './univariate.js';

/** At every solution, the step's value stands in this relation to the number. */
export interface KnownBound {
  readonly step: number;
  readonly relation: '<=' | '>=';
  readonly value: Rational;
}

/** Also keeps the indeterminates within the characters that name them. */
const MAX_STEPS = 2000;
const MAX_APPLICATIONS = 40;
/** With more monomials than this, case splits on signs are cheaper than all products of two facts. */
const FEW_TERMS = 12;

class OutOfEffort extends Error {}

/** True if the claim is shown to have no solution before the meter reaches the limit. */
export function refuteByAlgebra(claim: Claim, bounds: readonly KnownBound[], meter: Meter, limit: number): boolean {
  if (claim.steps.length > MAX_STEPS) return false;
  const spend: Spend = (work) => {
    meter.spend(work);
    if (meter.spent > limit) throw new OutOfEffort();
  };
  try {
    return refute(readInsideDomains(claim, spend), bounds, spend);
  } catch (error) {
    if (error instanceof OutOfEffort) return false;
    throw error;
  }
}

function refute(reading: Reading, bounds: readonly KnownBound[], spend: Spend): boolean {
  const { ring, applications, polynomials } = reading;
  const axioms = applications.length <= MAX_APPLICATIONS ? axiomsOf(reading) : [];
  const stated = [...reading.facts, ...axioms.filter((clause) => clause.length === 1).flat()];
  const facts = [...merge([...stated, ...signsOfProducts(reading, stated)]).values()];
  const ranges = bounds.map(({ step, relation, value }) =>
    fact(minus(polynomials[step], monomial('', value)), relation),
  );
  const choices = reading.clauses.filter((clause) => clause.length > 1);
  const refutedWith = (more: readonly Fact[], cases: readonly Alternatives[]): boolean =>
    refuteLinearly([...[...facts, ...ranges, ...more].map((each) => [each]), ...choices, ...cases], spend);
  const terms = new Set(['', ...facts.flatMap(({ polynomial }) => [...polynomial.keys()])]);
  if (refutedWith([], []) || (terms.size > FEW_TERMS && refutedWith([], rulesOfSign(terms)))) return true;

  const factors = factorsFor(reading, facts, terms);
  const products = [...productsOfPairs(ring, factors), ...completedSquares(ring, facts, factors)];
  const familiar = products.filter(({ polynomial }) => [...polynomial.keys()].every((term) => terms.has(term)));
  return (
    refutedWith(familiar, []) ||
    (axioms.length > 0 && refutedWith(familiar, axioms)) ||
    refutedWith([...familiar, ...signsOfProducts(reading, [...facts, ...products])], []) ||
    refuteUnivariate([...merge([...facts, ...ranges, ...moduloEquations(reading, facts)]).values()], spend) ||
    refutedWith(products, [...axioms, ...rulesOfSign(terms)])
  );
}

/** The facts again, with the equations among them used as identities. */
function moduloEquations({ ring }: Reading, facts: readonly Fact[]): Fact[] {
  const equations = facts.filter(({ signs }) => signs === ZERO);
  for (const { polynomial } of equations) ring.assumeZero(polynomial);
  return facts.map(({ polynomial, signs }) => ({ polynomial: ring.multiply(polynomial, constant(1)), signs }));
}

/** A partial step is inside its domain if a premise needs it to be, or if the conditions leave it no way out. */
function readInsideDomains(claim: Claim, spend: Spend): Reading {
  for (let inside = claim.steps.map(({ defined }) => defined); ;) {
    const reading = new Reading(claim, inside, spend);
    const holds = (clause: Alternatives): boolean =>
      refuteLinearly([...reading.clauses, ...clause.map((each) => [denial(each)])], spend);
    const learnt = reading.inside.map((known, step) => known || reading.domainOf(step).every(holds));
    if (learnt.every((known, step) => known === reading.inside[step])) return reading;
    inside = learnt;
  }
}
