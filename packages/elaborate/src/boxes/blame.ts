/** Which variables' widths cause the errors of some forms. These are estimates, which only steer the search. */
import type { Form, Program } from '@ksmt/check/kernel';
import { widthOf } from './sides.js';

/** Stands for what is infinite or undefined, so that shares can still be taken. */
const VAST = 1e100;
const tamed = (value: number): number => (value < VAST ? value : VAST);

/**
 * Hands the blame of each node down, from the last to the first. What a node's error owes to an argument's error goes
 * to that argument. The rest is the node's own, and goes to the variables that widen its arguments.
 */
export function blameVariables(program: Program, forms: readonly Form[], blames: Float64Array): number[] {
  const { nodes, variables } = program;
  const scores = variables.map(() => 0);
  for (let i = nodes.length - 1; i >= 0; i--) {
    const { operation, args } = nodes[i];
    if (!operation || !(blames[i] > 0)) continue;
    const rates = ratesOf(program, forms, i);
    let inherited = 0;
    let spread = 0;
    for (let k = 0; k < args.length; k++) {
      inherited += rates[k] * tamed(forms[args[k]].error);
      spread += rates[k] * tamed(forms[args[k]].norms[1]);
    }
    const total = operation.isLinear || spread === 0 ? inherited : Math.max(inherited, tamed(forms[i].error));
    const own = (blames[i] * (total - inherited)) / total;
    for (let k = 0; k < args.length; k++) {
      const { error, coefficients } = forms[args[k]];
      blames[args[k]] += blames[i] * ((rates[k] * tamed(error)) / total);
      for (let v = 0; own > 0 && v < scores.length; v++) {
        scores[v] += own * ((rates[k] * Math.abs(coefficients[1 + v])) / spread);
      }
    }
  }
  return scores.map((score, v) => score + blames[variables[v]] || 0);
}

/** About how fast a node changes with each argument. */
function ratesOf({ nodes }: Program, forms: readonly Form[], node: number): number[] {
  const { operation, args } = nodes[node];
  const ranges = args.map((arg) => forms[arg].range);
  const slopes = (operation?.cost ?? 1) === 1 ? operation?.slopes?.(ranges, forms[node].range) : undefined;
  if (slopes) return slopes.map(({ low, high }) => tamed(Math.max(-low, high)));
  const spread = ranges.reduce((total, range) => total + tamed(widthOf(range)), Number.MIN_VALUE);
  return ranges.map(() => tamed(widthOf(forms[node].range) / spread));
}
