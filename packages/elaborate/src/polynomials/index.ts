/**
 * Refutes polynomial hypotheses with `combine`. No one plan suits all, so they take turns, with growing allowances. A plan
 * that ends within its allowance is not tried again.
 */
import { Ring } from '@ksmt/algebra';
import { axiomAt, termsBelow, type Term } from '@ksmt/check/kernel';
import { Effort } from '@ksmt/terms';
import { resolve } from '../proof/resolution.js';
import type { Step } from '../proof/step.js';
import type { Bench, Refuter } from '../prover.js';
import { Factors } from './factors.js';
import type { Proof } from './facts.js';
import { Search, type Plan } from './search.js';
import { refuteByIdentities } from './squares.js';
import { System } from './system.js';
import { Writer } from './writer.js';

const FIRST_ALLOWANCE = 10_000;
/** The axioms that define a function by polynomials. */
const DEFINITIONS = new Map([
  ['inv', ['inv']],
  ['sqrt', ['sqrt', 'sqrt-range']],
  ['cbrt', ['cbrt']],
]);

export const refuteByPolynomials: Refuter = (bench, hypotheses, limit) => {
  const { terms } = bench;
  const applications = termsBelow(hypotheses, (term) => term.kind !== 'function' || DEFINITIONS.has(term.name));
  const definitions = applications.flatMap((term) =>
    ((term.kind === 'function' && DEFINITIONS.get(term.name)) || []).map((name): Step => ({
      clause: axiomAt(terms, name, term.args),
      rule: 'axiom',
      hints: [name, ...term.args],
    })),
  );
  return refuteWith(bench, hypotheses, definitions, limit);
};

/** Supposes the last literal of each lemma. If that is used, the lemma's other literals are refuted without it. */
function refuteWith(
  bench: Bench,
  hypotheses: readonly Term[],
  lemmas: readonly Step[],
  limit: number,
): Step | undefined {
  const { terms } = bench;
  let step = refutePlainly(bench, [...hypotheses, ...lemmas.map(({ clause }) => clause.at(-1)!)], limit);
  for (const [i, lemma] of [...lemmas.entries()].reverse()) {
    const conclusion = lemma.clause.at(-1)!;
    if (!step?.clause.includes(terms.not(conclusion)) || hypotheses.includes(conclusion)) continue;
    const premises = [step, lemma];
    const clause = step.clause.filter((literal) => literal !== terms.not(conclusion));
    for (const exception of lemma.clause.slice(0, -1)) {
      const other = refuteWith(bench, [...hypotheses, exception], lemmas.slice(0, i), limit);
      if (!other) return undefined;
      premises.push(other);
      clause.push(...other.clause.filter((literal) => literal !== terms.not(exception)));
    }
    step = resolve(terms, [...new Set(clause)], premises);
  }
  return step;
}

function refutePlainly({ terms, meter }: Bench, hypotheses: readonly Term[], limit: number): Step | undefined {
  if (hypotheses.includes(terms.false)) return { clause: [terms.true], rule: 'resolve', hints: [] };
  const effort = new Effort(meter);
  const ring = new Ring((work) => effort.spend(work));
  const writer = new Writer(terms, ring);
  const factors = new Factors(ring);
  const attempt = (plan: Plan): Proof | undefined => {
    const facts = hypotheses.flatMap((hypothesis) => writer.read(hypothesis) ?? []);
    return new Search(plan, factors).refute(new System(ring).with(...facts));
  };
  const close: Plan['close'] = (facts) => refuteByIdentities(ring, facts, 3);
  let plans: Plan[] = [
    { substitutes: true, projects: false, bisections: 50 },
    { substitutes: false, projects: false, bisections: 0, close },
    { substitutes: true, projects: true, bisections: 50 },
    { substitutes: true, projects: true, bisections: 0, close },
  ];
  for (let allowance = FIRST_ALLOWANCE; plans.length > 0 && meter.spent < limit; allowance *= 4) {
    const unfinished: Plan[] = [];
    for (const plan of plans) {
      effort.overdrawn = false;
      const proof = effort.attempt(Math.min(allowance, limit - meter.spent), () => attempt(plan));
      if (proof) return writer.stepOf(proof);
      if (effort.overdrawn) unfinished.push(plan);
    }
    if (limit - meter.spent < allowance) break;
    plans = unfinished;
  }
  return undefined;
}
