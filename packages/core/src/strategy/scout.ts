/** Gives a simulation its share of the effort, once the search has been through several conjunctions in vain. */
import type { Task } from '@ksmt/terms';
import type { Literal } from '../form/literal.js';
import type { Instance } from '../instance.js';
import { Simulation, type Suggestion } from '../simulation/simulation.js';
import { TUNING } from './tuning.js';

export class Scout {
  private readonly instance: Instance;
  private readonly clauses: () => readonly (readonly Literal[])[];
  private readonly start: number;
  private job: Task<Suggestion> | undefined;
  private rounds = 0;
  private spent = 0;

  constructor(instance: Instance, clauses: () => readonly (readonly Literal[])[]) {
    this.instance = instance;
    this.clauses = clauses;
    this.start = instance.meter.spent;
  }

  /** To be called after each round that a choice among conjunctions led to. */
  *explore(): Task<never, Suggestion | undefined> {
    if (++this.rounds <= TUNING.idleRounds) return undefined;
    const { meter, shares } = this.instance;
    const before = meter.spent;
    const { simulationShare, simulationFading: fading } = TUNING;
    const earned = (shares.simulation ?? 1) * simulationShare * (before - this.start - this.spent);
    // The effort e for which e·(1 + e / fading) has been earned.
    const allowed = (fading / 2) * (Math.sqrt(1 + (4 * earned) / fading) - 1);
    let suggestion: Suggestion | undefined;
    while (!suggestion && this.spent + meter.spent - before < allowed) {
      this.job ??= new Simulation(this.instance, this.clauses()).search();
      suggestion = this.job.next().value ?? undefined;
      yield;
    }
    this.spent += meter.spent - before;
    meter.count('simulation work', Math.round(meter.spent - before));
    return suggestion;
  }
}
