// Function-oracle machines (Definition 1 of the paper; Ko, "Complexity Theory of Real Functions", 1991). A machine never
// sees its arguments, only approximations that it asks for. So its answer also holds for every argument that would have
// given the same approximations, and the depth of its questions says how far that reaches.

import { Dyadic, type DyadicLike, isDyadic } from '../numbers/dyadic.js';

/** A name of a real number x: for each whole precision ≥ 0, a dyadic within 2^-precision of x. */
export type Oracle = (precision: number) => Dyadic;

/** Computes f: given names of x₁ … xₙ, it returns a number within 2^-precision of f(x₁, …, xₙ). */
export type Machine = (precision: number, ...oracles: Oracle[]) => DyadicLike;

/** What one run of a machine gave. */
export interface Run {
  /** Within 2^-precision of the function's value. */
  readonly value: Dyadic;
  /** The highest precision asked of any oracle, and 0 if none was asked. */
  readonly depth: number;
}

/** Runs a machine and records its query depth. */
export function runMachine(machine: Machine, precision: number, oracles: readonly Oracle[]): Run {
  let depth = 0;
  const watched = oracles.map((oracle): Oracle => (asked) => {
    if (!Number.isSafeInteger(asked)) throw new RangeError(`a machine asked for the precision ${String(asked)}`);
    depth = Math.max(depth, asked);
    return oracle(Math.max(0, asked));
  });
  const value = answerOf(machine(precision, ...watched));
  return { value, depth };
}

/** The machine for outer(inner₁(x…), …, innerₙ(x…)). */
export function composeMachines(outer: Machine, ...inner: Machine[]): Machine {
  return (precision, ...oracles) =>
    outer(
      precision,
      ...inner.map(
        (machine): Oracle =>
          (asked) =>
            answerOf(machine(Math.max(0, asked), ...oracles)),
      ),
    );
}

/** Machines are often written in plain JavaScript, so their answers are checked. */
export function answerOf(answer: unknown): Dyadic {
  if (isDyadic(answer)) return Dyadic.from(answer);
  if (typeof answer === 'bigint' || (typeof answer === 'number' && Number.isFinite(answer))) return Dyadic.from(answer);
  const shown =
    typeof answer === 'number' || answer === undefined ? String(answer) : `a value of type ${typeof answer}`;
  throw new TypeError(`a machine must return a Dyadic, a finite number or a bigint, but returned ${shown}`);
}
