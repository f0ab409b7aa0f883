/**
 * Rule (L) in the mode `auto`. No one method suits every problem, so they take turns on the round's conjunction, each as
 * far as its account allows. If none settles it, the point is excluded by cuts, by a box around it, or by Algorithm 2.
 */
import { excludeNeighbourhood, type Cuts } from '@ksmt/linearise';
import { childrenOf, encloseAt, nodesBelow } from '@ksmt/terms';
import type { Constraint, Lemma, Meter, Node, Point, Problem, Task } from '@ksmt/terms';
import { polish, type Witness } from '@ksmt/witness';
import type { Instance } from '../instance.js';
import { Account, type Slot } from './account.js';
import type { Lineariser, Outcome, Round } from './lineariser.js';
import { METHODS, shapeOf, type Method } from './methods.js';
import { LocalLineariser } from './paper.js';
import { TUNING, type Shape } from './tuning.js';

export class Portfolio implements Lineariser {
  private readonly cuts: Cuts;
  private readonly meter: Meter;
  private readonly accounts: readonly Account[];
  private readonly lastResort = new LocalLineariser();
  private readonly writable = new Set<Constraint>();
  private polishCredit = 0;
  private pointsExcluded = 0;
  /** The meter's reading when the methods last stopped. */
  private mark: number;

  constructor({ cuts, meter, shares }: Pick<Instance, 'cuts' | 'meter' | 'shares'>, methods = METHODS) {
    this.accounts = methods.map((method) => new Account(scaled(method, shares[method.name] ?? 1)));
    this.cuts = cuts;
    this.meter = meter;
    this.mark = meter.spent;
  }

  *step(round: Round, patience: number): Task<never, Outcome> {
    const shape = shapeOf(round);
    const linearWork = this.meter.spent - this.mark;
    this.polishCredit += TUNING.polishShare * linearWork;
    for (const account of this.accounts) account.earn(shape, linearWork);
    const hinted = round.hint && (yield* this.#consider(round, round.hint));
    const found = hinted ?? (yield* this.#polishPoint(round)) ?? (yield* this.#takeTurns(round, shape));
    const outcome = found ?? (yield* this.#excludePoint(round));
    if (outcome.kind !== 'stuck') return outcome;
    for (const account of this.accounts) account.credit = TUNING.stuckEffort * patience;
    return (yield* this.#takeTurns(round, shape)) ?? outcome;
  }

  /** Cuts and boxes need not be ε-full, so Algorithm 2 has a turn whenever the number of rounds doubles. */
  *#excludePoint(round: Round): Task<never, Outcome> {
    if (this.#hasUnwritableConstant(round.problem)) return { kind: 'stuck' };
    const count = ++this.pointsExcluded;
    if (count >= TUNING.lastResortRounds && (count & (count - 1)) === 0) {
      const outcome = yield* this.lastResort.step(round);
      if (outcome.kind !== 'stuck') return outcome;
    }
    const start = this.meter.spent;
    const { lemmas, preferences } = this.cuts.find(round.problem, round.valueOf);
    this.meter.count('cuts work', Math.round(this.meter.spent - start));
    if (lemmas.length > 0) return { kind: 'lemmas', lemmas, preferences };
    const lemma = excludeNeighbourhood(round.problem);
    return lemma ? { kind: 'lemmas', lemmas: [lemma], preferences } : yield* this.lastResort.step(round);
  }

  /** A constant such as 9^(9^99) has no enclosure. No model with it can be checked, and points would only run off towards it. */
  #hasUnwritableConstant({ constraints, meter }: Problem): boolean {
    const fresh = constraints.filter((constraint) => !constraint.term.linear && !this.writable.has(constraint));
    const constants = new Set<Node>();
    for (const node of nodesBelow(fresh.map(({ term }) => term))) {
      if (node.kind !== 'variable' && childrenOf(node).every((child) => constants.has(child))) constants.add(node);
    }
    if (encloseAt([...constants], new Map(), 32, meter).includes(undefined)) return true;
    for (const constraint of fresh) this.writable.add(constraint);
    return false;
  }

  /** As the cuts close in, the linear search's own point becomes a good start. */
  *#polishPoint(round: Round): Task<never, Outcome | undefined> {
    if (this.polishCredit <= 0 || this.pointsExcluded === 0) return undefined;
    const start = this.meter.spent;
    const outcome = yield* this.#consider(round, round.problem.point);
    this.polishCredit -= this.meter.spent - start;
    return outcome;
  }

  *#takeTurns(round: Round, shape: Shape): Task<never, Outcome | undefined> {
    const funded = this.accounts.filter(({ credit, method }) => credit > 0 && method.share(shape) > 0);
    let turns = funded.map((account) => ({ account, slot: account.slotFor(round.problem) }));
    let outcome: Outcome | undefined;
    while (!outcome && (turns = turns.filter(({ account, slot }) => account.credit > 0 && slot.job)).length > 0) {
      for (const { account, slot } of turns) {
        const start = this.meter.spent;
        outcome = yield* this.#runStint(round, slot, start + account.stintFor(shape));
        this.meter.count(`${account.method.name} work`, Math.round(this.meter.spent - start));
        // A stint that gives a short lemma is free, so that what works in this run gets more.
        if (!isShort(outcome, round)) account.credit -= this.meter.spent - start;
        if (outcome) break;
        if (slot.job) account.lengthenStint();
      }
    }
    this.mark = this.meter.spent;
    return outcome;
  }

  *#runStint(round: Round, slot: Slot, end: number): Task<never, Outcome | undefined> {
    while (slot.job && this.meter.spent < end) {
      this.meter.spend(1);
      const next = slot.job.next();
      if (next.done) {
        slot.job = undefined;
        slot.succeeded = next.value !== undefined;
        return next.value ? { kind: 'lemmas', lemmas: [next.value].flat() } : undefined;
      }
      const outcome = next.value && (yield* this.#consider(round, next.value));
      if (outcome) return outcome;
      yield;
    }
    return undefined;
  }

  *#consider(round: Round, finding: Point | Witness): Task<never, Outcome | undefined> {
    for (const witness of 'kind' in finding ? [finding] : polish(round.problem, finding)) {
      const result = witness && round.offer(witness);
      if (result) return { kind: 'answer', result };
      yield;
    }
    return undefined;
  }
}

function scaled(method: Method, factor: number): Method {
  const { share, headStart } = method;
  return { ...method, share: (shape) => factor * share(shape), headStart: (shape) => factor * headStart(shape) };
}

function isShort(outcome: Outcome | undefined, { problem: { settled } }: Round): boolean {
  const openPremises = ({ premises }: Lemma): number => premises.filter((premise) => !settled?.has(premise)).length;
  return outcome?.kind === 'lemmas' && outcome.lemmas.every((lemma) => openPremises(lemma) <= TUNING.shortLemma);
}
