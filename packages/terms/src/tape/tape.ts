/**
 * A tape is a set of terms laid out flat for evaluation in doubles: one slot for each distinct subterm, the variables
 * first and each other slot after its operands. A box and the enclosures of all subterms on it are then one
 * `Float64Array`, with the interval of a slot at twice its number.
 */
import type { BinaryFunction, UnaryFunction } from '../functions/primitive.js';
import type { UserFunction } from '../functions/user-function.js';
import type { VariableNode } from '../graph/node.js';
import type { Meter } from '../inference/meter.js';

/** The place of a subterm on its tape. */
export type Slot = number;

/** What computes a slot. */
export const Step = { constant: 0, sum: 1, multiply: 2, square: 3, unary: 4, binary: 5, call: 6 } as const;
export type Step = (typeof Step)[keyof typeof Step];

export interface Tape {
  readonly variables: readonly VariableNode[];
  /** The number of slots. */
  readonly size: number;
  readonly steps: Uint8Array;
  /** A slot's operands lie from its entry here to the next slot's. */
  readonly firstOperand: Int32Array;
  readonly operands: Int32Array;
  /** For an operand of a sum, the interval at twice its position holds the coefficient. It is at most an ulp wide. */
  readonly coefficients: Float64Array;
  /** At twice its slot: a constant's value, or a sum's constant part, which is as narrow as a coefficient. */
  readonly constants: Float64Array;
  /** By slot, for the steps of these kinds. */
  readonly unary: readonly UnaryFunction[];
  readonly binary: readonly BinaryFunction[];
  readonly callees: readonly UserFunction[];
  /** Charged for calls of users' functions, whose cost the tape's size does not tell. */
  readonly meter: Meter;
}

/** Intervals for every slot and two to spare, all of them the whole line. */
export function createCells(size: number): Float64Array {
  const cells = new Float64Array(2 * size + 4);
  for (let at = 0; at < cells.length; at++) cells[at] = at % 2 === 0 ? -Infinity : Infinity;
  return cells;
}
