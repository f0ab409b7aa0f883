/**
 * Rule (L) in the mode `auto`. No one method suits every problem, so they take turns on the round's conjunction.
 *
 * Each method earns credit in proportion to the work of the linear search, and spends it in stints. A stint that ends
 * without a lemma makes the next one longer, so that a hard conjunction is finished in the end; one that gives a lemma is
 * refunded, so that what works in this run gets more. A job resumes when the search comes back to its conjunction.
 */
import { excludeNeighbourhood, type Cuts } from '@ksmt/linearise';
import { nodesBelow, type Lemma, type Meter, type Point, type Problem, type Task } from '@ksmt/terms';
import { polish, type Witness } from '@ksmt/witness';
import type { Lineariser, Outcome, Round } from './lineariser.js';
import { METHODS, type Job, type Method, type Shape } from './methods.js';
import { LocalLineariser } from './paper.js';

/** The methods start as if the linear search had done this much. */
const HEAD_START = 20_000;
/** A stint's length is this times the method's share. */
const FIRST_STINT = 500;
const STINT_GROWTH = 1.15;
const POLISH_SHARE = 0.3;
/** The effort, times the patience, after which a conjunction that gives no lemma at all is set aside. */
const STUCK_EFFORT = 300_000;
const MAX_CONJUNCTIONS = 16;

interface Account {
  readonly method: Method;
  credit: number;
  stint: number;
}

interface Conjunction extends Shape {
  /** A finished job is null. */
  readonly jobs: Map<Method, Job | null>;
}

export class Portfolio implements Lineariser {
  private readonly cuts: Cuts;
  private readonly meter: Meter;
  private readonly accounts: Account[] = METHODS.map((method) => ({
    method,
    credit: 0,
    stint: FIRST_STINT,
  }));
  private readonly conjunctions = new Map<string, Conjunction>();
  private readonly lastResort = new LocalLineariser();
  private polishCredit = 0;
  private rounds = 0;
  /** The meter's reading when the methods last stopped. */
  private mark: number;

  constructor(cuts: Cuts, meter: Meter) {
    this.cuts = cuts;
    this.meter = meter;
    this.mark = meter.spent - HEAD_START;
  }

  *step(round: Round, patience: number): Task<never, Outcome> {
    const conjunction = this.conjunctionOf(round);
    this.earn(conjunction);
    const found = (yield* this.polishPoint(round)) ?? (yield* this.takeTurns(round, conjunction));
    this.mark = this.meter.spent;
    const outcome = found ?? (yield* this.lineariseAtPoint(round));
    if (outcome.kind !== 'stuck') return outcome;
    for (const account of this.accounts) account.credit = STUCK_EFFORT * patience;
    const late = yield* this.takeTurns(round, conjunction);
    this.mark = this.meter.spent;
    return late ?? outcome;
  }

  /** Cuts and boxes need not be ε-full, so Algorithm 2 has a turn whenever the number of rounds doubles. */
  private *lineariseAtPoint(round: Round): Task<never, Outcome> {
    if (++this.rounds >= 256 && (this.rounds & (this.rounds - 1)) === 0) {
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

  private earn(conjunction: Conjunction): void {
    const work = this.meter.spent - this.mark;
    this.polishCredit += POLISH_SHARE * work;
    for (const account of this.accounts) account.credit += account.method.share(conjunction) * work;
  }

  /** As the cuts close in, the linear search's own point becomes a good start. */
  private *polishPoint(round: Round): Task<never, Outcome | undefined> {
    if (this.polishCredit <= 0 || this.rounds === 0) return undefined;
    const start = this.meter.spent;
    const outcome = yield* this.consider(round, round.problem.point);
    this.polishCredit -= this.meter.spent - start;
    return outcome;
  }

  private *takeTurns(round: Round, conjunction: Conjunction): Task<never, Outcome | undefined> {
    for (;;) {
      const ready = this.accounts.filter(({ method, credit }) => credit > 0 && conjunction.jobs.get(method) !== null);
      if (ready.length === 0) return undefined;
      for (const account of ready) {
        const start = this.meter.spent;
        const outcome = yield* this.runStint(round, conjunction, account);
        this.meter.count(`${account.method.name} work`, Math.round(this.meter.spent - start));
        if (outcome) return outcome;
        account.credit -= this.meter.spent - start;
      }
    }
  }

  private *runStint(round: Round, conjunction: Conjunction, account: Account): Task<never, Outcome | undefined> {
    const { method } = account;
    const { jobs } = conjunction;
    const job = jobs.get(method) ?? method.start(round.problem);
    jobs.set(method, job);
    for (const end = this.meter.spent + account.stint * method.share(conjunction); this.meter.spent < end;) {
      this.meter.spend(1);
      const next = job.next();
      if (next.done) {
        jobs.set(method, null);
        return next.value ? refuted(next.value) : undefined;
      }
      const outcome = next.value && (yield* this.consider(round, next.value));
      if (outcome) return outcome;
      yield;
    }
    account.stint *= STINT_GROWTH;
    return undefined;
  }

  private *consider(round: Round, finding: Point | Witness): Task<never, Outcome | undefined> {
    for (const witness of 'kind' in finding ? [finding] : polish(round.problem, finding)) {
      const result = witness && round.offer(witness);
      if (result) return { kind: 'answer', result };
      yield;
    }
    return undefined;
  }

  private conjunctionOf({ key, problem }: Round): Conjunction {
    const conjunction = this.conjunctions.get(key) ?? { ...shapeOf(problem), jobs: new Map() };
    // A map keeps its order of insertion, so the first key is the one that was used longest ago.
    this.conjunctions.delete(key);
    this.conjunctions.set(key, conjunction);
    const [oldest] = this.conjunctions.keys();
    if (this.conjunctions.size > MAX_CONJUNCTIONS) this.conjunctions.delete(oldest);
    return conjunction;
  }
}

const refuted = (lemma: Lemma): Outcome => ({ kind: 'lemmas', lemmas: [lemma] });

function shapeOf({ constraints }: Problem): Shape {
  const nonlinear = constraints.filter(({ term }) => !term.linear);
  const nodes = nodesBelow(nonlinear.map(({ term }) => term));
  const variables = nodes.filter(({ kind }) => kind === 'variable').length;
  const equations = nonlinear.filter(({ relation }) => relation === '=').length;
  return { dimension: Math.max(variables - equations, variables / 3), operations: nodes.length - variables };
}
