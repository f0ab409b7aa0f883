/** Instances at terms that no counterexample leads to. Each has a value everywhere, which is all that soundness asks. */
import type { Rational } from '@ksmt/linear';
import { abs, floor, functionOf, num, operandsOf, sum, type Choosing, type Term } from '@ksmt/terms';
import { definedness } from './definedness.js';
import { isMoving } from './generalise.js';
import type { Matrix } from './matrix.js';

const MAX_MATCHES = 64;
const FAR = 5;

/** Where the matrix applies a function to a variable, the arguments that the assertions apply it to, in each combination. */
export function matches(
  { variables, parts }: Matrix,
  point: readonly Rational[],
  chosen: readonly Choosing[],
): Term[][] {
  let tuples: Term[][] = [[]];
  variables.forEach((variable, i) => {
    const args = parts.flatMap((part) => {
      const position = operandsOf(part).indexOf(variable);
      if (position < 0 || (part.op !== 'application' && part.op !== 'predication')) return [];
      return chosen.filter((row) => functionOf(row) === functionOf(part)).map((row) => row.args[position] as Term);
    });
    const fitting = [...new Set(args)].filter(
      (arg) => (arg.sort === 'Int' || variable.sort === 'Real') && !definedness(arg).has(arg),
    );
    const options = fitting.length > 0 ? fitting : [num(point[i])];
    tuples = tuples.flatMap((tuple) => options.map((option) => [...tuple, option])).slice(0, MAX_MATCHES);
  });
  return tuples.filter(isMoving);
}

/**
 * For a counterexample that runs away, a place beyond every parameter: ∀y. y² < a fails at y = 1 + |a|. With `byRatios` it
 * is beyond their ratios too, as Cauchy's bound on the roots of a polynomial is. Undefined if no variable is far out.
 */
export function beyond(
  { variables, limits, parts, varying }: Matrix,
  point: readonly Rational[],
  byRatios: boolean,
): Term[] | undefined {
  const free = parts.flatMap((part) => (part.op === 'variable' && !varying.has(part) ? [part] : []));
  const far = sum([1, ...free.map(abs)]).mul(sum([1, ...(byRatios ? free : []).map((x) => abs(num(1).div(x)))]));
  const terms = point.map((value, i) => {
    const isAway = Math.abs(value.toNumber()) > FAR;
    if (!isAway || limits[i][value.sign() > 0 ? 'upper' : 'lower'].length > 0) return num(value);
    return (variables[i].sort === 'Int' ? floor(far) : far).mul(value.sign());
  });
  return isMoving(terms) ? terms : undefined;
}
