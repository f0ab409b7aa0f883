// Any machine is an interval extension. An enclosure can answer for all its points at once, down to its own width. If a
// run asks no deeper than that, its answer holds on the whole box; if it does, it is stopped and run again more coarsely.

import { Enclosure } from '../enclosures/enclosure.js';
import { approximationIn } from './from-enclosures.js';
import { type Machine, type Oracle, runMachine } from './machine.js';

/** Stops a run. It is no `Error`, because recording a stack would cost more than most runs do. */
const TOO_DEEP = { message: 'the argument is not known so precisely' } as const;

/** Encloses the function on the box, within 2^-precision if the box allows. Undefined if it is too wide for any run. */
export function encloseMachine(machine: Machine, box: readonly Enclosure[], precision: number): Enclosure | undefined {
  for (let asked = Math.max(0, precision), least = 1; ; least *= 2) {
    const outcome = attempt(machine, box, asked);
    if (outcome instanceof Enclosure) return outcome;
    if (asked === 0) return undefined;
    asked = Math.max(asked >> 1, asked - Math.max(least, outcome));
  }
}

/** An enclosure, or by how many bits a question was too deep. */
function attempt(machine: Machine, box: readonly Enclosure[], precision: number): Enclosure | number {
  let excess = 0;
  const oracles = box.map((side): Oracle => (depth) => {
    const answer = approximationIn(side, depth);
    if (answer) return answer;
    excess = Math.max(1, depth + side.width().magnitude);
    throw TOO_DEEP;
  });
  try {
    const { value } = runMachine(machine, precision, oracles);
    // The machine may have caught the error and carried on.
    return excess > 0 ? excess : Enclosure.around(value, precision);
  } catch (error) {
    if (excess > 0) return excess;
    throw error;
  }
}
