/**
 * Checks a lemma of rule (L) by trying both to prove it and to break it, in turns and within a stated effort. The lemma's
 * evidence only decides what is tried first: nothing that its producer says is believed.
 */
import { Arithmetic } from '@ksmt/exact-real';
import { formatConstraint, Meter, Random, type Lemma } from '@ksmt/terms';
import { refuteByAlgebra, type KnownBound } from './algebra/refute.js';
import { WHOLE } from './boxes/interval.js';
import { BranchAndPrune, propagate } from './boxes/search.js';
import { System, type Box } from './boxes/system.js';
import { claimOf, type Claim } from './claim/claim.js';
import { Hunt } from './points/hunt.js';
import type { Solution } from './points/solution.js';
import { formatValue } from './points/value.js';

export type Verdict =
  /** The lemma was derived again. */
  | { readonly status: 'proved' }
  /** The effort was spent with neither a proof nor a counterexample. */
  | { readonly status: 'sampled' }
  /** The lemma is false. The counterexample gives each variable's name and value, exactly or marked with ≈. */
  | {
      readonly status: 'rejected';
      readonly counterexample: readonly (readonly [string, string])[];
      readonly report: string;
    };

const DEFAULT_EFFORT = 100_000;
/** The most that the first, quick attempt by algebra gets. */
const GLANCE = 10_000;
/** The most that a later one gets, and the least that the last hunt does if the effort allows. */
const LONG_LOOK = 60_000;
const BOUND_PLACES = 12;
/** Each turn of the proof is twice as long as the last, and is followed by a shorter hunt. */
const FIRST_TURN = 4000;
const HUNT_SHARE = 0.25;

export class LemmaChecker {
  /** How many lemmas got each verdict. */
  readonly counts: Record<Verdict['status'], number> = { proved: 0, sampled: 0, rejected: 0 };
  private readonly meter: Meter;
  private readonly arithmetic: Arithmetic;

  /** `poll` is called about every half millisecond of work, and may throw to end it. */
  constructor(poll: () => void = () => {}) {
    this.meter = new Meter(poll);
    this.arithmetic = new Arithmetic(64, { maxBits: 1 << 14, interrupt: poll });
  }

  /** The work done so far. A unit is about a microsecond. */
  get spent(): number {
    return this.meter.spent;
  }

  /** The effort is passed by little more than one evaluation of the lemma's terms for each method. */
  check(lemma: Lemma, effort: number = DEFAULT_EFFORT): Verdict {
    const limit = this.meter.spent + effort;
    const claim = claimOf(lemma, this.meter);
    const outcome = this.decide(claim, lemma.evidence.method === 'cut' || lemma.evidence.method === 'algebra', limit);
    const verdict = typeof outcome === 'string' ? { status: outcome } : rejection(lemma, claim, outcome);
    this.counts[verdict.status]++;
    return verdict;
  }

  private decide(claim: Claim, isSymbolic: boolean, limit: number): Solution | 'proved' | 'sampled' {
    const { meter } = this;
    const after = (share: number, most: number = Infinity): number =>
      meter.spent + Math.min(most, share * (limit - meter.spent));
    if (isSymbolic && refuteByAlgebra(claim, [], meter, after(0.3, GLANCE))) return 'proved';
    const system = new System(claim, this.arithmetic, meter);
    const root = propagate(system);
    if (!root) return 'proved';
    const search = new BranchAndPrune(system, root);
    const hunt = new Hunt(system, root, new Random(claim.steps.length));
    for (let turn = FIRST_TURN; ; turn *= 2) {
      const open = search.run(after(1 - HUNT_SHARE, turn));
      if (!open) return 'proved';
      const isLast = open.isStuck || limit - meter.spent < 2 * turn;
      const isAlgebrasTurn = isLast || turn === 2 * FIRST_TURN;
      if (isAlgebrasTurn && refuteByAlgebra(claim, boundsIn(system, root), meter, after(0.4, LONG_LOOK)))
        return 'proved';
      const end = after(1, isLast ? Math.max(turn, LONG_LOOK) : HUNT_SHARE * turn);
      const found = hunt.within(open.box, end) ?? hunt.anywhere(end);
      if (found || isLast) return found ?? 'sampled';
    }
  }
}

/** The ranges of the variables and applications, widened to short numbers. */
function boundsIn({ claim, grid }: System, box: Box): KnownBound[] {
  const dropped = BigInt(grid.places - BOUND_PLACES);
  return claim.steps.flatMap(({ node }, step) => {
    const { lower, upper } = node.kind === 'variable' || node.kind === 'apply' ? box[step] : WHOLE;
    const bounds: KnownBound[] = [];
    if (typeof lower === 'bigint')
      bounds.push({ step, relation: '>=', value: grid.toRational((lower >> dropped) << dropped) });
    if (typeof upper === 'bigint')
      bounds.push({ step, relation: '<=', value: grid.toRational(-((-upper >> dropped) << dropped)) });
    return bounds;
  });
}

function rejection({ premises, conclusion, evidence }: Lemma, claim: Claim, solution: Solution): Verdict {
  const counterexample = Array.from(
    claim.variables,
    ([{ name }, step]) => [name, formatValue(solution[step])] as const,
  );
  const report = [
    `a linearisation (${'rule' in evidence ? `${evidence.method}: ${evidence.rule}` : evidence.method}) does not follow`,
    ...premises.map((premise) => `  premise: ${formatConstraint(premise)}`),
    ...conclusion.map((alternative) => `  alternative: ${formatConstraint(alternative)}`),
    `  every premise holds and no alternative does${counterexample.length > 0 ? ' at' : ''}`,
    ...counterexample.map(([name, value]) => `    ${name} ${value.startsWith('≈') ? '' : '= '}${value}`),
  ];
  return { status: 'rejected', counterexample, report: report.join('\n') };
}
