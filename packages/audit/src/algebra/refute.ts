/** Exact refutation of a claim, for the lemmas that hold with no room to spare. The cheapest consequences come first. */
import type { Meter } from '@ksmt/terms';
import type { Claim } from '../claim/claim.js';
import { axiomsOf } from './axioms.js';
import { ANY, denial, merge, type Alternatives, type Fact } from './facts.js';
import { refuteLinearly } from './linear.js';
import { leadingTerm, monomial } from './polynomial.js';
import { completedSquares, productsOfPairs, signsOfProducts } from './products.js';
import { Reading } from './reading.js';
import type { Spend } from './ring.js';
import { refuteUnivariate } from './univariate.js';

/** Also keeps the indeterminates within the characters that name them. */
const MAX_STEPS = 2000;
const MAX_APPLICATIONS = 40;

class OutOfEffort extends Error {}

/** True if the claim is shown to have no solution before the meter reaches the limit. */
export function refuteByAlgebra(claim: Claim, meter: Meter, limit: number): boolean {
  if (claim.steps.length > MAX_STEPS) return false;
  const spend: Spend = (work) => {
    meter.spend(work);
    if (meter.spent > limit) throw new OutOfEffort();
  };
  try {
    return refute(claim, spend);
  } catch (error) {
    if (error instanceof OutOfEffort) return false;
    throw error;
  }
}

function refute(claim: Claim, spend: Spend): boolean {
  const { reading, isInside } = readInsideDomains(claim, spend);
  const { ring, applications } = reading;
  const axioms = applications.length <= MAX_APPLICATIONS ? axiomsOf(reading) : [];
  const stated = [...reading.facts, ...axioms.filter((clause) => clause.length === 1).flat()];
  const facts = [...merge([...stated, ...signsOfProducts(claim, reading, stated, isInside)]).values()];
  const choices = reading.clauses.filter((clause) => clause.length > 1);
  const refutedWith = (more: readonly Fact[], cases: readonly Alternatives[]): boolean =>
    refuteLinearly([...[...facts, ...more].map((each) => [each]), ...choices, ...cases], spend);
  if (refutedWith([], [])) return true;

  const terms = new Set(['', ...facts.flatMap(({ polynomial }) => [...polynomial.keys()])]);
  const parts = [...reading.polynomials, ...Array.from(new Set([...terms].join('')), (each) => monomial(each))];
  const factors = [...merge([...facts, ...parts.map((polynomial) => ({ polynomial, signs: ANY }))]).values()].filter(
    ({ polynomial }) => leadingTerm(polynomial)[0] !== '',
  );
  const roots = factors.map(({ polynomial }) => polynomial);
  const products = [...productsOfPairs(ring, factors), ...completedSquares(ring, facts, roots)];
  const familiar = products.filter(({ polynomial }) => [...polynomial.keys()].every((term) => terms.has(term)));
  return (
    refutedWith(familiar, []) ||
    (axioms.length > 0 && refutedWith(familiar, axioms)) ||
    refuteUnivariate(facts, spend) ||
    refutedWith(products, axioms)
  );
}

/** A partial step is inside its domain if a premise needs it to be, or if the conditions leave it no way out. */
function readInsideDomains(claim: Claim, spend: Spend): { reading: Reading; isInside: (step: number) => boolean } {
  const inside = claim.steps.map(({ defined }) => defined);
  const isInside = (step: number): boolean => inside[step];
  for (;;) {
    const reading = new Reading(claim, isInside, spend);
    const holds = (clause: Alternatives): boolean =>
      refuteLinearly([...reading.clauses, ...clause.map((each) => [denial(each)])], spend);
    const learnt = [...inside.keys()].filter((step) => {
      const domain = inside[step] ? [] : reading.domainOf(step);
      return domain.length > 0 && domain.every(holds);
    });
    if (learnt.length === 0) return { reading, isInside };
    for (const step of learnt) inside[step] = true;
  }
}
