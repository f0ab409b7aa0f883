import type { Model } from '@ksmt/core';
import { Simulation } from '@ksmt/ode';
import type { Formula, Term } from '@ksmt/terms';
import { integralsIn, termsOf } from './syntax/atoms.js';

/** One integral of a model, as points to draw. They are accurate, and not proved. */
export interface Segment {
  readonly flow: string;
  /** The names of the flow's variables. */
  readonly variables: readonly string[];
  /** Counted from the start of the first segment. */
  readonly times: readonly number[];
  /** For each time, a value for each variable. */
  readonly states: readonly (readonly number[])[];
}

const [FEWEST, MOST] = [32, 400];

/** The integrals of the formulas that the model makes true. They are in the order written, or in its reverse if more ends meet starts so. */
export function trajectoryOf(formulas: readonly Formula[], model: Model): Segment[] {
  const valueOf = (term: Term): number => model.value(term)?.toNumber() ?? NaN;
  const keyOf = (terms: readonly Term[]): string =>
    terms.map((term) => (term.op === 'variable' ? term.key : valueOf(term))).join();
  const passages = new Map<string, ReturnType<typeof integralsIn>[number]>();
  for (const atom of integralsIn(formulas)) {
    const key = keyOf(atom.args as Term[]);
    if (!passages.has(key) && model.holds(atom)) passages.set(key, atom);
  }
  const atoms = [...passages.values()];
  const follows = (later: number, earlier: number): number => {
    const { end } = termsOf(atoms[earlier]);
    return termsOf(atoms[later]).start.filter((term, i) => i < end.length && valueOf(term) === valueOf(end[i])).length;
  };
  const lead = atoms.slice(1).reduce((total, _, i) => total + follows(i + 1, i) - follows(i, i + 1), 0);
  let clock = 0;
  return (lead < 0 ? atoms.toReversed() : atoms).map((atom) => {
    const { name, field, states } = atom.callee.dynamics;
    const parts = termsOf(atom);
    const [duration, from] = [valueOf(parts.duration), clock];
    const simulation = new Simulation(field, parts.start.map(valueOf));
    simulation.at(duration);
    const count = duration > 0 ? Math.min(MOST, Math.max(FEWEST, 8 * simulation.times.length)) : 1;
    const times = Array.from({ length: count + 1 }, (_, i) => duration * (i / count)).filter((time) =>
      simulation.at(time),
    );
    clock += duration;
    return {
      flow: name,
      variables: field.variables.slice(0, states).map((variable) => variable.name),
      times: times.map((time) => from + time),
      states: times.map((time) => (simulation.at(time) as number[]).slice(0, states)),
    };
  });
}
