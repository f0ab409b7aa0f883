/** Flows as a method of the search: each round is refuted by a lemma, or gives a witness, or is set aside for later. */
import type { Theory, TheoryMethod } from '@ksmt/core';
import { Rational } from '@ksmt/linear';
import { meets, type Formula, type Problem, type Task } from '@ksmt/terms';
import { findWitnesses, type Witness } from '@ksmt/witness';
import { Inquiry, type Means } from './inquiry.js';
import { collect, legOf, type Integral, type Leg } from './legs.js';
import { flagsOf, isClosed, pathOf, type Path } from './path.js';
import { Space } from './space.js';
import { describe, findMisplaced } from './syntax/atoms.js';
import { Tracks, type Track } from './tracks.js';

type Step = TheoryMethod['step'];
type Round = Parameters<Step>[0];
type Outcome = ReturnType<Step> extends Task<never, infer Result> ? Result : never;

/** What one path gets before the others have their turn. It grows with the patience. */
const EFFORT = 150_000;
const PAUSED_INQUIRIES = 64;

const OBSTACLES: Readonly<Record<Track['obstacle'], string>> = {
  growth: 'its solution, or the enclosure of it, grows without bound',
  domain: 'its solution may leave the domain of its field',
  switch: 'its field jumps, and its solution is not shown to cross the jump',
  steps: 'it needs too many steps: the system is stiff, or the time is long',
};

export const FLOWS: Theory = { start: (formulas, placeOf) => new FlowMethod(formulas, placeOf), describe };

class FlowMethod implements TheoryMethod {
  readonly axioms: readonly Formula[];
  private readonly integrals: readonly Integral[];
  private readonly inquiries = new Map<string, Inquiry>();
  private workshop: { space: Space; legs: Leg[]; means: Means } | undefined;
  private latest: Inquiry | undefined;

  constructor(formulas: readonly Formula[], placeOf: Parameters<Theory['start']>[1]) {
    for (const found of formulas.map(findMisplaced)) if (found) throw new TypeError(found.reason);
    ({ integrals: this.integrals, axioms: this.axioms } = collect(formulas, placeOf));
  }

  get obstacle(): string | undefined {
    const trouble = this.latest?.contractor.trouble;
    return trouble && `${trouble.leg.dynamics.name} could not be followed, as ${OBSTACLES[trouble.obstacle]}`;
  }

  *step(round: Round, patience: number, ordinary: Parameters<Step>[2]): Task<never, Outcome> {
    const { problem } = round;
    const { meter } = problem;
    const flags = flagsOf(problem);
    if (isClosed(this.integrals, flags))
      return yield* ordinary({ ...round, offer: (witness) => round.offer(witness, []) });
    const inquiry = (this.latest = this.inquiryOf(round, flags));
    const allowance = (EFFORT + 10_000 * inquiry.path.legs.length) * patience ** 2.5;
    while (!inquiry.isOver && inquiry.spent < allowance) {
      const before = meter.spent;
      const next = inquiry.job.next();
      inquiry.spent += meter.spent - before;
      inquiry.isOver = next.done === true;
      if (next.done && next.value) {
        // The search may forget the clause, and come back.
        for (const [key, kept] of this.inquiries) if (kept === inquiry) this.inquiries.delete(key);
        return { kind: 'lemmas', lemmas: [next.value] };
      }
      if (!next.done && next.value) {
        const rest = yield* witnessOf({ ...problem, constraints: inquiry.path.rest }, allowance);
        const result = rest && round.offer(joined(rest, next.value.witness), next.value.misses);
        if (result) return { kind: 'answer', result };
        if (!rest) inquiry.spent = allowance;
      }
      yield;
    }
    return yield* withoutFlows(round, ordinary);
  }

  private inquiryOf({ problem, helpers }: Round, flags: Path['flags']): Inquiry {
    const { space, legs, means } = (this.workshop ??= this.equip(problem));
    const key = problem.constraints.map(({ term, relation }) => `${term.id}${relation}`).join();
    const paused = this.inquiries.get(key);
    if (paused) return paused;
    for (const old of this.inquiries.keys()) if (this.inquiries.size > PAUSED_INQUIRIES) this.inquiries.delete(old);
    const inquiry = new Inquiry(pathOf(space, legs, problem, flags), problem, helpers, means);
    this.inquiries.set(key, inquiry);
    return inquiry;
  }

  private equip({ graph, meter, delta }: Problem): NonNullable<FlowMethod['workshop']> {
    const space = new Space(graph, meter);
    const means = {
      coarse: new Tracks({ meter, tolerance: Math.max(1e-16, Math.min(1e-8, 1e-5 * delta.toNumber() || 1e-12)) }),
      plain: new Tracks({ meter, tolerance: 1e-15 }),
      varied: new Tracks({ meter, tolerance: 1e-10, jacobian: true }),
    };
    return { space, means, legs: this.integrals.map((integral) => legOf(integral, space)) };
  }
}

/** The other methods may refute the constraints alone. A point that they find says nothing of the flows. */
function* withoutFlows(round: Round, ordinary: Parameters<Step>[2]): Task<never, Outcome> {
  const outcome = yield* ordinary({ ...round, offer: () => ({ status: 'unknown', reason: 'incomplete', detail: '' }) });
  return outcome.kind === 'answer' ? { kind: 'stuck' } : outcome;
}

/** The best witness that the effort buys. */
function* witnessOf(problem: Problem, effort: number): Task<never, Witness | undefined> {
  const { constraints, point, meter } = problem;
  if (meets(constraints, point, Rational.ZERO, meter)) return { kind: 'exact', point };
  const limit = meter.spent + effort;
  let best: Witness | undefined;
  for (const witness of findWitnesses(problem)) {
    best = witness ?? best;
    if (meter.spent > limit) break;
    yield;
  }
  return best;
}

/** The second witness stands where both have a variable. */
function joined(first: Witness, second: Witness): Witness {
  const point = new Map([...first.point, ...second.point]);
  if (first.kind === 'near' || second.kind === 'near') return { kind: 'near', point };
  const sides = (witness: Witness): Extract<Witness, { kind: 'proved' }>['box'] =>
    witness.kind === 'proved'
      ? witness.box
      : new Map(Array.from(witness.point, ([variable, value]) => [variable, { lower: value, upper: value }]));
  if (first.kind === 'exact' && second.kind === 'exact') return { kind: 'exact', point };
  return { kind: 'proved', point, box: new Map([...sides(first), ...sides(second)]) };
}
