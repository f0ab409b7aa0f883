/** A conjunction compiled for branch-and-prune: one tape, and for each constraint the values that its slot may take. */
import { restrict } from '@ksmt/interval';
import { mirror, Rational, type Relation, signSatisfies } from '@ksmt/linear';
import {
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
import { boundedVariable } from './definitions.js';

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
  const sideOf = (constraint: Constraint): VariableNode | undefined => {
    const variable = boundedVariable(constraint);
    return variable && !definitions.has(variable) ? variable : undefined;
  };
  // A weak bound is wholly said by the box, and needs no slot.
  const isWeakBound = (constraint: Constraint): boolean =>
    !!sideOf(constraint) && signSatisfies(0, constraint.relation);
  const rootOf = (constraint: Constraint): Node => (isWeakBound(constraint) && sideOf(constraint)) || constraint.term;
  const { tape, slots } = compileTape([...constraints.map(rootOf), ...definitions.keys()], definitions, meter);
  meter.spend(10 + tape.operands.length / 2);

  const cells = createCells(tape.size);
  const goals: Goal[] = [];
  for (const constraint of constraints) {
    const slot = slots.get(rootOf(constraint)) as Slot;
    if (isWeakBound(constraint)) {
      imposeBound(cells, slot, constraint);
      continue;
    }
    const { relation } = constraint;
    const [lower, upper] = signRange(relation, Rational.ZERO);
    restrict(cells, 2 * slot, lower, upper);
    goals.push({
      slot,
      lower,
      upper,
      strict: !signSatisfies(0, relation),
      cuts: relation !== '!=' && !sideOf(constraint),
    });
  }
  const variableSlots = new Map<VariableNode, Slot>();
  for (const [node, slot] of slots) if (node.kind === 'variable') variableSlots.set(node, slot);
  return { tape, goals, cells, variableSlots };
}

/** The doubles around the numbers that stand in the relation to `value`. */
function signRange(relation: Relation, value: Rational): [number, number] {
  return [
    signSatisfies(-1, relation) ? -Infinity : value.roundDown(),
    signSatisfies(1, relation) ? Infinity : value.roundUp(),
  ];
}

function imposeBound(cells: Float64Array, slot: Slot, { term, relation }: Constraint): void {
  const coefficient = term.kind === 'sum' ? term.summands[0].coefficient : Rational.ONE;
  const value = term.kind === 'sum' ? term.constant.div(coefficient).neg() : Rational.ZERO;
  const [lower, upper] = signRange(coefficient.sign() < 0 ? mirror(relation) : relation, value);
  restrict(cells, 2 * slot, lower, upper);
}
