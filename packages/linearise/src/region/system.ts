/** A conjunction compiled for branch-and-prune: one tape, and for each constraint the values that its slot may take. */
import { restrict } from '@ksmt/interval';
import { Rational, type Relation, signSatisfies } from '@ksmt/linear';
import {
  boundOf,
  compileTape,
  type Constraint,
  createCells,
  type Definitions,
  type Meter,
  type Node,
  type Slot,
  type Tape,
  type VariableNode,
} from '@ksmt/terms';

/** The slot's value is at least `lower` and at most `upper`; under `strict` it is not zero either. */
export interface Goal {
  readonly slot: Slot;
  readonly lower: number;
  readonly upper: number;
  readonly strict: boolean;
  /** False for what says nothing beyond the box's own sides or has no interior to cut off: a bound, a disequality. */
  readonly cuts: boolean;
}

export interface System {
  readonly tape: Tape;
  readonly goals: readonly Goal[];
  /** What the constraints say of each slot by themselves. A slot's interval may be empty. */
  readonly cells: Float64Array;
  /** The slots of all variables, the defined ones included. */
  readonly variableSlots: ReadonlyMap<VariableNode, Slot>;
}

export function compileSystem(constraints: readonly Constraint[], definitions: Definitions, meter: Meter): System {
  const bounds = constraints.flatMap((constraint) => boundOf(constraint) ?? []);
  // A weak bound is wholly said by its variable's cell, and needs no slot of its own.
  const others = constraints.filter((constraint) => !boundOf(constraint) || !signSatisfies(0, constraint.relation));
  const roots = [...bounds.map(({ variable }) => variable), ...others.map(({ term }) => term), ...definitions.keys()];
  const { tape, slots } = compileTape(roots, definitions, meter);
  meter.spend(10 + tape.operands.length / 2);
  const slotOf = (node: Node): Slot => slots.get(node) as Slot;

  const goals = others.map(({ term, relation }): Goal => {
    const cuts = relation !== '!=' && !boundOf({ term, relation });
    return { slot: slotOf(term), ...allowedValues(relation, Rational.ZERO), strict: !signSatisfies(0, relation), cuts };
  });
  const cells = createCells(tape.size);
  for (const { slot, lower, upper } of goals) restrict(cells, 2 * slot, lower, upper);
  for (const { variable, relation, value } of bounds) {
    const { lower, upper } = allowedValues(relation, value);
    restrict(cells, 2 * slotOf(variable), lower, upper);
  }
  const variableSlots = new Map<VariableNode, Slot>();
  for (const [node, slot] of slots) if (node.kind === 'variable') variableSlots.set(node, slot);
  for (const slot of new Set(Array.from(definitions.keys(), slotOf))) {
    const [lower, upper] = [cells[2 * slot], cells[2 * slot + 1]];
    if (lower > -Infinity || upper < Infinity) goals.push({ slot, lower, upper, strict: false, cuts: true });
  }
  return { tape, goals, cells, variableSlots };
}

/** The doubles around the numbers that stand in the relation to `value`. */
function allowedValues(relation: Relation, value: Rational): { lower: number; upper: number } {
  return {
    lower: signSatisfies(-1, relation) ? -Infinity : value.roundDown(),
    upper: signSatisfies(1, relation) ? Infinity : value.roundUp(),
  };
}
